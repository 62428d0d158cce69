/* What grammars/src/consume.rs does, in C. The file that includes this defines NAME and SCAN. */
#include <stddef.h>
#include <stdint.h>

static inline uint64_t fold(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    return (sum << 5 | sum >> 59) + (kind ^ start << 8) + end;
}

#define EACH_ARM(X) X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15)

#define HANDLE(arm) \
    __attribute__((noinline)) static uint64_t handle##arm(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) { \
        return fold(sum ^ arm, kind, start, end); \
    }
EACH_ARM(HANDLE)

#define CASE(arm) case arm: return handle##arm(sum, kind, start, end);

__attribute__((always_inline)) static inline uint64_t branch(uint64_t sum, uint64_t kind, uint64_t start, uint64_t end) {
    switch (kind % 16) { EACH_ARM(CASE) }
    __builtin_unreachable();
}

uint64_t NAME(fold)(unsigned char *text, size_t length) { SCAN(fold) }
uint64_t NAME(branch)(unsigned char *text, size_t length) { SCAN(branch) }
