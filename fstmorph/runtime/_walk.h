/* Walk an OpenFst const FST in place. Nothing in the file is trusted: every index is checked,
 * and every loop spends a budget of steps. */

#include <math.h>
#include <stdint.h>
#include <string.h>

/* These mirror formats/layout.py, formats/limits.py and walker.py. */
#define EDIT_LABEL (1 << 24)
#define INDEX_MASK (EDIT_LABEL - 1)
#define MAX_WORD_LENGTH 1000
#define MAX_STEPS 200000
enum { EDIT = 1, LEXICAL = 2, CODE = 3, LABELS_IN_A_READING = 3 };

enum { STATE_SIZE = 20, ARC_SIZE = 16 };
enum { CORRUPTED = -1, ABSENT = 0, FOUND = 1 };

typedef struct {
    const unsigned char *states, *arcs;
    uint64_t state_count, arc_count;
    int64_t start;
} Fst;

/* Where a walk stands, and what it has cost so far. */
typedef struct {
    uint32_t state;
    double weight;
} Place;

/* The arcs of one state. */
typedef struct {
    const unsigned char *first;
    uint32_t count;
} Arcs;

/* The file is little-endian and its arrays are not aligned; compilers make this one load. */
static inline uint32_t read_u32(const unsigned char *bytes) {
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static inline float read_float(const unsigned char *bytes) {
    uint32_t bits = read_u32(bytes);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline int32_t arc_label(const unsigned char *arc) { return (int32_t)read_u32(arc); }

static inline Place follow(Place from, const unsigned char *arc) {
    Place to = {read_u32(arc + 12), from.weight + read_float(arc + 8)};
    return to;
}

static inline int arcs_of(const Fst *fst, uint32_t state, Arcs *arcs) {
    if (state >= fst->state_count) return CORRUPTED;
    const unsigned char *record = fst->states + (size_t)state * STATE_SIZE;
    uint64_t first = read_u32(record + 4);
    arcs->count = read_u32(record + 8);
    if (first + arcs->count > fst->arc_count) return CORRUPTED;
    arcs->first = fst->arcs + first * ARC_SIZE;
    return FOUND;
}

/* Drop the arcs whose label is less than this one. The search has no branch to mispredict. */
static inline void skip_to(Arcs *arcs, int32_t label) {
    if (arcs->count == 0) return;
    size_t skipped = 0, left = arcs->count;
    while (left > 1) {
        size_t half = left / 2;
        skipped += arc_label(arcs->first + (skipped + half - 1) * ARC_SIZE) < label ? half : 0;
        left -= half;
    }
    skipped += arc_label(arcs->first + skipped * ARC_SIZE) < label;
    arcs->first += skipped * ARC_SIZE;
    arcs->count -= (uint32_t)skipped;
}

/* Move along the arc with this label, if there is one. */
static inline int step(const Fst *fst, Place *place, uint32_t label) {
    Arcs arcs;
    if (arcs_of(fst, place->state, &arcs) == CORRUPTED) return CORRUPTED;
    skip_to(&arcs, (int32_t)label);
    if (arcs.count == 0 || arc_label(arcs.first) != (int32_t)label) return ABSENT;
    *place = follow(*place, arcs.first);
    return FOUND;
}

/* The arcs that start or go on with a reading; they follow those of letters. */
static inline int reading_arcs(const Fst *fst, uint32_t state, Arcs *arcs) {
    if (arcs_of(fst, state, arcs) == CORRUPTED) return CORRUPTED;
    if (arcs->count && arc_label(arcs->first) < EDIT_LABEL) skip_to(arcs, EDIT_LABEL);
    return arcs->count ? FOUND : ABSENT;
}

/* The weight of a whole path that ends here; not finite if none can. */
static inline double final_weight(const Fst *fst, Place place) {
    if (place.state >= fst->state_count) return INFINITY;
    return place.weight + read_float(fst->states + (size_t)place.state * STATE_SIZE);
}
