/** Runs JFlex again and again in one JVM, and prints the best time in seconds. The arguments are JFlex's. */
public class WarmJflex {
    /** Long enough for the JIT to have compiled what JFlex spends its time in. */
    static final long NANOSECONDS = 4_000_000_000L;

    public static void main(String[] arguments) throws Exception {
        long end = System.nanoTime() + NANOSECONDS;
        long best = Long.MAX_VALUE;
        for (int runs = 0; runs < 2 || System.nanoTime() < end; runs++) {
            long start = System.nanoTime();
            jflex.Main.generate(arguments);
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.println(best / 1e9);
    }
}
