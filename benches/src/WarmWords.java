import java.io.ByteArrayInputStream;
import java.io.CharArrayReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs JFlex's scanner for words.lex on the file `text`, as the program in words.rs runs lexgen's.
 *
 * With the argument `tokens`, it prints them. With `chars` or `bytes`, it prints its best time in
 * seconds. Under `chars`, the text is decoded before the clock starts.
 */
public class WarmWords {
    /** Long enough for the JIT to have compiled the scanner. */
    static final long NANOSECONDS = 1_000_000_000L;

    /** Keeps the JIT from dropping the work. */
    static volatile long checksum;

    public static void main(String[] arguments) throws IOException {
        byte[] bytes = Files.readAllBytes(Path.of("text"));
        char[] chars = new String(bytes, StandardCharsets.UTF_8).toCharArray();
        if (arguments[0].equals("tokens")) {
            printTokens(new CharArrayReader(chars));
            return;
        }
        long end = System.nanoTime() + NANOSECONDS;
        long best = Long.MAX_VALUE;
        while (System.nanoTime() < end) {
            long start = System.nanoTime();
            checksum = sumOfKinds(arguments[0].equals("chars")
                ? new CharArrayReader(chars)
                : new InputStreamReader(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8));
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.println(best / 1e9);
    }

    static long sumOfKinds(Reader text) throws IOException {
        Words scanner = new Words(text);
        long sum = 0;
        for (int kind; (kind = scanner.yylex()) != Words.YYEOF; ) {
            sum = sum * 31 + kind;
        }
        return sum;
    }

    static void printTokens(Reader text) throws IOException {
        Words scanner = new Words(text);
        StringBuilder lines = new StringBuilder();
        for (int kind; (kind = scanner.yylex()) != Words.YYEOF; ) {
            lines.append(kind).append(' ').append(scanner.yytext()).append('\n');
        }
        new PrintStream(System.out, true, StandardCharsets.UTF_8).print(lines);
    }
}
