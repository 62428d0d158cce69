// Whole parses into simdjson's DOM. Each returns the number of documents, or 0 if the text is not valid.
#include <simdjson.h>

static_assert(simdjson::SIMDJSON_PADDING <= 64, "`Input::PADDING` is too small");

// Kept between calls, so that only the first allocates.
static thread_local simdjson::dom::parser parser;

extern "C" uint64_t simdjson_one(const uint8_t *text, size_t length) {
    return parser.parse(text, length, false).error() ? 0 : 1;
}

// Documents one after the other. A last one that is cut short is left out.
extern "C" uint64_t simdjson_many(const uint8_t *text, size_t length) {
#ifdef SIMDJSON_THREADS_ENABLED
    parser.threaded = false;
#endif
    simdjson::dom::document_stream documents;
    if (parser.parse_many(text, length).get(documents)) return 0;
    uint64_t count = 0;
    for (auto document : documents) {
        if (document.error()) return 0;
        count++;
    }
    return count;
}
