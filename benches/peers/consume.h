/* What grammars/src/consume.rs does, in C. The file that includes this defines NAME, PUNCTUATION, PATTERNS and SCAN. */
#include <stddef.h>
#include <stdint.h>

static inline uint64_t fold(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 5 | sum >> 59) + (kind ^ start << 8) + end;
}

#define HANDLE(group) \
    __attribute__((noinline)) static uint64_t handle##group(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) { \
        return fold(sum ^ group, kind, start, end); \
    }
HANDLE(1) HANDLE(2) HANDLE(3) HANDLE(4)

static inline uint64_t branch(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    if (kind == PATTERNS) return handle1(sum, kind, start, end);
    if (kind < PUNCTUATION) return handle2(sum, kind, start, end);
    if (kind < PATTERNS) return handle3(sum, kind, start, end);
    return handle4(sum, kind, start, end);
}

uint64_t NAME(fold)(unsigned char *text, size_t length) { SCAN(fold) }
uint64_t NAME(branch)(unsigned char *text, size_t length) { SCAN(branch) }
