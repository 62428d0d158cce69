//! Random specs under JFlex itself.

use std::process::Command;

use fastrand::Rng;
use lexgen_core::Subject;
use test_kit::lexers::operators;

const SPECS: u64 = 200;

/// Specs on which JFlex 1.7.0 departs from its own definition of `!`: it lets `!((~[^\r])*)` end in other than CR.
const MISCOMPILED: [u64; 1] = [179];

const DRIVER: &str = r#"
public class Driver {
    public interface Scanner { int yylex() throws java.io.IOException; int yylength(); }
    public static void main(String[] arguments) throws Exception {
        for (String line : java.nio.file.Files.readAllLines(java.nio.file.Path.of("inputs"))) {
            String[] parts = line.split(":", -1);
            var input = new java.io.StringReader(parts[1].replace('n', '\n').replace('r', '\r'));
            var scanner = (Scanner) Class.forName(parts[0]).getConstructor(java.io.Reader.class).newInstance(input);
            for (int rule; (rule = scanner.yylex()) >= 0;) System.out.print(rule + ":" + scanner.yylength() + " ");
            System.out.println();
        }
    }
}"#;

#[test]
#[ignore = "needs jflex and a JDK"]
fn scan_agrees_with_jflex() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    let run = |line: &str| {
        let output = Command::new("sh")
            .args(["-c", line])
            .env("LC_ALL", "C.UTF-8")
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{line}: {output:?}");
        String::from_utf8(output.stdout).unwrap()
    };

    let mut rng = Rng::with_seed(10);
    let (mut inputs, mut cases) = (String::new(), Vec::new());
    for seed in (0..SPECS).filter(|seed| !MISCOMPILED.contains(seed)) {
        // JFlex stops at unmatched input, so a last rule takes it.
        let spec = operators::lexer(seed).source + "[^] { return 9; }\n";
        let spec = spec.replace(
            "%int",
            &format!("%int\n%class S{seed}\n%implements Driver.Scanner"),
        );
        write(&format!("S{seed}.flex"), &spec);
        let lexer = Subject::spec("random.flex", &spec)
            .unwrap()
            .compile()
            .unwrap();
        for _ in 0..20 {
            let mut input = operators::input(&mut |bound| rng.usize(..bound));
            // Where `r$` could end before or inside CRLF, JFlex does not let `r` take the most.
            while spec.contains('$') && input.contains("\r\n") {
                input = input.replace("\r\n", "\n");
            }
            let show = |found: lexgen_core::Match| {
                let rule = found.rule.unwrap().index();
                format!(
                    "{}:{} ",
                    if rule + 1 == lexer.grammar().rules().len() {
                        9
                    } else {
                        rule
                    },
                    input[found.span].chars().count()
                )
            };
            inputs += &format!("S{seed}:{}\n", input.replace('\n', "n").replace('\r', "r"));
            cases.push((
                lexer.scan(&input).map(show).collect::<String>(),
                format!("{spec}on {input:?}"),
            ));
        }
    }
    write("inputs", &inputs);
    write("Driver.java", DRIVER);
    let theirs = run("jflex -q *.flex >&2 && javac *.java && java Driver");
    assert_eq!(theirs.lines().count(), cases.len());
    let differences: Vec<String> = cases
        .iter()
        .zip(theirs.lines())
        .filter(|(case, theirs)| case.0 != *theirs)
        .map(|((ours, case), theirs)| format!("{case}\nlexgen {ours}\nJFlex  {theirs}"))
        .collect();
    assert!(
        differences.is_empty(),
        "{} of {} differ:\n{}",
        differences.len(),
        cases.len(),
        differences[..differences.len().min(5)].join("\n\n")
    );
}
