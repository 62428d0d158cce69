//! Specs as people save them, and output that is whole or untouched.

use std::io::Read;

use lexgen_core::{Build, TextReader};

const SPEC: &str = "// é😀\nuse std::fmt;\n%%\n%type &'static str\n%x S\n%{\n    fn f() {}\n%}\nA = é |\n  b\n%%\n{A} |\nc {\n    f();\n    \"x\"\n}\n<S> {\n  d { }\n}\n";

fn generate(bytes: &[u8]) -> Result<String, String> {
    Build::new("s.lex")
        .generate_from(bytes)
        .map(|generated| generated.code().to_owned())
        .map_err(|report| report.to_string())
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_gives_the_same_scanner() {
    let (plain, marked) = (
        generate(SPEC.as_bytes()).unwrap(),
        format!("\u{FEFF}{SPEC}"),
    );
    let forms = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked.replace('\n', "\r\n"), u16::to_be_bytes),
        utf16(SPEC, u16::to_le_bytes),
        SPEC.replace('\n', "\r\n").into_bytes(),
        SPEC.replace('\n', "\r").into_bytes(),
        SPEC.replace('\n', " \t\n").into_bytes(),
        SPEC.trim_end().into(),
    ];
    for (index, form) in forms.iter().enumerate() {
        assert!(generate(form).unwrap() == plain, "form {index}");
    }
}

#[test]
fn other_encodings_are_named() {
    let message = generate(b"%%\n%%\n\"caf\xE9\" { }").unwrap_err();
    assert!(
        message.contains("not UTF-8")
            && message.contains("s.lex:3:5")
            && message.contains("code page"),
        "{message}"
    );
    assert!(
        generate(b"\xFF\xFE\0\0%\0\0\0")
            .unwrap_err()
            .contains("UTF-32")
    );
    assert!(
        generate(b"\xFF\xFE%\0\x3D\xD8%\0")
            .unwrap_err()
            .contains("damaged UTF-16")
    );
}

#[test]
fn utf16_may_arrive_a_byte_at_a_time() {
    let bytes = utf16("\u{FEFF}a😀é", u16::to_be_bytes);
    let trickle = bytes.chunks(1).fold(
        Box::new(std::io::empty()) as Box<dyn Read>,
        |reader, byte| Box::new(reader.chain(byte)),
    );
    assert_eq!(
        std::io::read_to_string(TextReader::new(trickle)).unwrap(),
        "a😀é"
    );
}

#[test]
fn output_is_untouched_when_unchanged_and_never_replaces_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().join("Ördner 文");
    std::fs::create_dir(&folder).unwrap();
    let [spec, part, out] = ["s.lex", "part", "out.rs"].map(|name| folder.join(name));
    std::fs::write(&spec, "%%\n%%\n%include part").unwrap();
    std::fs::write(&part, "a { }").unwrap();
    let generated = Build::new(&spec).generate().unwrap();

    generated.write(&out).unwrap();
    std::fs::File::options()
        .write(true)
        .open(&out)
        .unwrap()
        .set_modified(std::time::UNIX_EPOCH)
        .unwrap();
    generated.write(&out).unwrap();
    assert_eq!(
        out.metadata().unwrap().modified().unwrap(),
        std::time::UNIX_EPOCH
    );

    for input in [spec, folder.join(".").join("part")] {
        let refusal = generated.write(input).unwrap_err();
        assert!(refusal.is_io() && refusal.to_string().contains("refusing"));
    }
    assert!(
        generated
            .write(folder.join("missing/out.rs"))
            .unwrap_err()
            .is_io()
    );
    assert_eq!(
        (
            std::fs::read_to_string(part).unwrap().as_str(),
            folder.read_dir().unwrap().count()
        ),
        ("a { }", 3)
    );
}

#[test]
fn the_users_text_stays_text_in_comments_and_messages() {
    let code = Build::new("a\n\u{202E}.lex")
        .generate_from("%%\n%int\n%%\n\"*/\u{202E}\x1B«Class»\" { 1 }".as_bytes())
        .unwrap()
        .code()
        .to_owned();
    assert!(code.contains(r#"// a\n\u{202e}.lex:4: "*/\u{202e}\u{1b}«Class»""#));
    assert!(!code.contains(['\u{202E}', '\x1B']));
    let message = generate("%%\n%%\n\"\x1B[2J\u{9B}\" \\p{\x1B} { }".as_bytes()).unwrap_err();
    assert!(!message.contains(['\x1B', '\u{9B}']), "{message:?}");
}
