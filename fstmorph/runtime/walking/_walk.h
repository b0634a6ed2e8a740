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

/* What is remembered of a letter's arc once it has been followed, so that the next letter takes
 * one load and no search. `letters` has a bit for each of the 32 commonest letters that can come
 * next, and `after_first` is 1 more than the index of the first such arc; 0 until it is known. */
typedef struct {
    uint32_t letters, after_first, target;
    float weight;
} Hop;

enum { COMMON_LETTERS = 32 };

/* `hops` has a slot for each arc, and one more for the way into the start state. */
typedef struct {
    const unsigned char *states, *arcs;
    uint64_t state_count, arc_count;
    int64_t start;
    Hop *hops;
    uint32_t first_common_letter;
} Fst;

/* Where a walk stands, by which arc its last letter came, and what it has cost so far. */
typedef struct {
    uint32_t state, hop;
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
    Place to = {read_u32(arc + 12), from.hop, from.weight + read_float(arc + 8)};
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

static inline uint32_t bits_set(uint32_t bits) {
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    return ((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
}

static inline uint32_t arc_index(const Fst *fst, const unsigned char *arc) {
    return (uint32_t)((size_t)(arc - fst->arcs) / ARC_SIZE);
}

static int remember_hop(const Fst *fst, uint32_t index, uint32_t target, float weight) {
    Arcs arcs;
    if (arcs_of(fst, target, &arcs) == CORRUPTED) return CORRUPTED;
    skip_to(&arcs, (int32_t)fst->first_common_letter);
    Hop hop = {0, arc_index(fst, arcs.first) + 1, target, weight};
    for (const unsigned char *arc = arcs.first; arcs.count--; arc += ARC_SIZE) {
        uint32_t bit = read_u32(arc) - fst->first_common_letter;
        if (bit >= COMMON_LETTERS) break;
        if (hop.letters >> bit) return CORRUPTED; /* not in ascending order */
        hop.letters |= 1u << bit;
    }
    fst->hops[index] = hop;
    return FOUND;
}

/* The run of code points that most of the first arcs read: the small letters of the alphabet. */
static uint32_t find_common_letters(const Fst *fst) {
    enum { SAMPLE = 2048, ROW = COMMON_LETTERS / 2, ROWS = 0x10000 / ROW };
    uint16_t counts[ROWS + 1] = {0};
    for (size_t i = 0; i < SAMPLE && i < fst->arc_count; i++) {
        uint32_t row = read_u32(fst->arcs + i * ARC_SIZE) / ROW;
        if (row < ROWS) counts[row]++;
    }
    uint32_t best = 0;
    for (uint32_t row = 1; row < ROWS; row++)
        if (counts[row] + counts[row + 1] > counts[best] + counts[best + 1]) best = row;
    return best * ROW;
}

static inline int enter(const Fst *fst, Place *place) {
    Place start = {(uint32_t)fst->start, (uint32_t)fst->arc_count, 0.0};
    *place = start;
    return fst->hops[start.hop].after_first ? FOUND : remember_hop(fst, start.hop, start.state, 0);
}

/* Move along the letter's arc that has this index. */
static inline int take(const Fst *fst, Place *place, uint32_t index) {
    const Hop *hop = &fst->hops[index];
    if (!hop->after_first) {
        const unsigned char *arc = fst->arcs + (size_t)index * ARC_SIZE;
        if (remember_hop(fst, index, read_u32(arc + 12), read_float(arc + 8)) == CORRUPTED)
            return CORRUPTED;
    }
    Place next = {hop->target, index, place->weight + hop->weight};
    *place = next;
    return FOUND;
}

/* Move along the arc with this letter, if there is one. */
static inline int step(const Fst *fst, Place *place, uint32_t letter) {
    uint32_t index, bit = letter - fst->first_common_letter;
    if (bit < COMMON_LETTERS) {
        const Hop *last = &fst->hops[place->hop];
        if (!(last->letters >> bit & 1)) return ABSENT;
        index = last->after_first - 1 + bits_set(last->letters & ((1u << bit) - 1));
    } else {
        Arcs arcs;
        if (arcs_of(fst, place->state, &arcs) == CORRUPTED) return CORRUPTED;
        skip_to(&arcs, (int32_t)letter);
        if (arcs.count == 0 || read_u32(arcs.first) != letter) return ABSENT;
        index = arc_index(fst, arcs.first);
    }
    return take(fst, place, index);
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
