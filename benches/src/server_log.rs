//! Makes up a server's log, the one input that is not a real file. Every run gives the same text.

const LINES: u64 = 12_000;
const LEVELS: [&str; 8] = [
    "INFO", "INFO", "INFO", "INFO", "DEBUG", "DEBUG", "WARN", "ERROR",
];
const MODULES: [&str; 6] = [
    "http::server",
    "db::pool",
    "auth",
    "cache",
    "worker::queue",
    "storage::object_store",
];
const METHODS: [&str; 5] = ["GET", "GET", "GET", "POST", "DELETE"];
const PATHS: [&str; 5] = [
    "/api/v2/users",
    "/api/v2/orders",
    "/static/images/thumbnails",
    "/health",
    "/search",
];
const STATUSES: [&str; 6] = ["200", "200", "200", "304", "404", "500"];
const AGENTS: [&str; 3] = [
    "curl/8.5.0",
    "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Firefox/128.0",
    "okhttp/4.12.0",
];
const EVENTS: [&str; 6] = [
    "connection closed by peer",
    "retrying after a timeout, attempt",
    "evicted entries from the cache:",
    "session refreshed for user",
    "slow query on table order_items, rows",
    "could not acquire the lock (held by another worker), job",
];

/// A xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0 % bound
    }

    /// As likely to have one digit as five.
    fn number(&mut self) -> u64 {
        let digits = 1 + self.below(5) as u32;
        self.below(10_u64.pow(digits))
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len() as u64) as usize]
    }
}

fn request(random: &mut Random) -> String {
    format!(
        "{} {}/{} status={} bytes={} elapsed={}.{}ms client=10.{}.{}.{} agent={:?}",
        random.pick(&METHODS),
        random.pick(&PATHS),
        random.number(),
        random.pick(&STATUSES),
        random.number(),
        random.below(300),
        random.below(10),
        random.below(256),
        random.below(256),
        random.below(256),
        random.pick(&AGENTS),
    )
}

pub fn text() -> String {
    let mut random = Random(0x9E37_79B9_7F4A_7C15);
    let mut text = String::new();
    for line in 0..LINES {
        let time = format!(
            "{:02}:{:02}:{:02}.{:03}",
            line / 3600,
            line / 60 % 60,
            line % 60,
            random.below(1000)
        );
        let level = random.pick(&LEVELS);
        let module = random.pick(&MODULES);
        let message = match random.below(2) {
            0 => request(&mut random),
            _ => format!("{} {}", random.pick(&EVENTS), random.number()),
        };
        text += &format!("2025-03-14T{time}Z {level:<5} [{module}] {message}\n");
    }
    text
}
