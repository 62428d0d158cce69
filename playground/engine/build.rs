//! Gives the engine a deep stack. Elsewhere lexgen-core starts a thread for that.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo:rustc-link-arg=-zstack-size={}", 32 << 20);
    }
}
