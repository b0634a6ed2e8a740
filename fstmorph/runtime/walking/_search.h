/* Find and rank the readings of one word, without making a Python object. */

#include "_walk.h"

enum { NO_MEMORY = -2, READINGS_ON_STACK = 64, LETTERS_ON_STACK = 2048 };

typedef struct {
    int kind;
    const void *data;
    size_t length;
} Letters;

static inline Letters letters_of(PyObject *text) {
    Letters letters = {PyUnicode_KIND(text), PyUnicode_DATA(text), (size_t)PyUnicode_GET_LENGTH(text)};
    return letters;
}

/* See Edit in formats/layout.py. */
typedef struct {
    uint32_t drop, cut, keep, prefix_length, suffix_length;
    const Py_UCS4 *prefix, *suffix;
} Edit;

typedef struct {
    Fst fst;
    Edit *edits;
    size_t edit_count, lexical_count, code_count;
} Tables;

/* The counterpart, a lemma or a form, is `length` letters at `start` in the search's text. */
typedef struct {
    double weight;
    uint32_t lexical, code, start, length;
} Reading;

typedef struct {
    const Tables *tables;
    PyObject *codes; /* a tuple of the code numbers wanted, or NULL for all */
    long steps_left;
    size_t length;
    Py_UCS4 spelling[MAX_WORD_LENGTH];
    Reading *readings;
    size_t count, capacity;
    Py_UCS4 *text;
    size_t text_used, text_capacity;
    Reading first_readings[READINGS_ON_STACK];
    Py_UCS4 first_text[LETTERS_ON_STACK];
} Search;

static inline void search_open(Search *search, const Tables *tables, PyObject *codes) {
    search->tables = tables;
    search->codes = codes;
    search->steps_left = MAX_STEPS;
    search->readings = search->first_readings;
    search->capacity = READINGS_ON_STACK;
    search->text = search->first_text;
    search->text_capacity = LETTERS_ON_STACK;
    search->count = search->text_used = 0;
}

static inline void search_close(Search *search) {
    if (search->readings != search->first_readings) PyMem_Free(search->readings);
    if (search->text != search->first_text) PyMem_Free(search->text);
}

/* A larger copy of an array that may still be the one on the stack. */
static void *grown(void *items, const void *on_stack, size_t used_bytes, size_t new_bytes) {
    void *larger = PyMem_Malloc(new_bytes);
    if (larger == NULL) return NULL;
    memcpy(larger, items, used_bytes);
    if (items != on_stack) PyMem_Free(items);
    return larger;
}

static int make_room(Search *s, size_t letters) {
    if (s->count == s->capacity) {
        size_t used = s->count * sizeof(Reading);
        Reading *larger = grown(s->readings, s->first_readings, used, 2 * used);
        if (larger == NULL) return NO_MEMORY;
        s->readings = larger;
        s->capacity *= 2;
    }
    if (s->text_used + letters > s->text_capacity) {
        size_t capacity = 2 * (s->text_used + letters), size = sizeof(Py_UCS4);
        Py_UCS4 *larger = grown(s->text, s->first_text, s->text_used * size, capacity * size);
        if (larger == NULL) return NO_MEMORY;
        s->text = larger;
        s->text_capacity = capacity;
    }
    return FOUND;
}

static inline Py_UCS4 *copy_letters(Py_UCS4 *to, const Py_UCS4 *from, size_t count) {
    while (count--) *to++ = *from++;
    return to;
}

static int add_reading(Search *s, const uint32_t *index, double weight) {
    const Tables *tables = s->tables;
    if (index[EDIT] >= tables->edit_count || index[LEXICAL] >= tables->lexical_count ||
        index[CODE] >= tables->code_count || !isfinite(weight))
        return CORRUPTED;
    const Edit *edit = &tables->edits[index[EDIT]];
    if ((size_t)edit->drop + edit->cut + edit->keep > s->length) return CORRUPTED;
    size_t stem = s->length - edit->drop - edit->cut - edit->keep;
    size_t length = edit->prefix_length + stem + edit->suffix_length + edit->keep;
    if (length > 2 * MAX_WORD_LENGTH) return CORRUPTED;
    if (make_room(s, length) == NO_MEMORY) return NO_MEMORY;
    Py_UCS4 *end = copy_letters(s->text + s->text_used, edit->prefix, edit->prefix_length);
    end = copy_letters(end, s->spelling + edit->drop, stem);
    end = copy_letters(end, edit->suffix, edit->suffix_length);
    copy_letters(end, s->spelling + s->length - edit->keep, edit->keep);
    Reading reading = {weight, index[LEXICAL], index[CODE], (uint32_t)s->text_used, (uint32_t)length};
    s->readings[s->count++] = reading;
    s->text_used += length;
    return FOUND;
}

static inline int is_wanted(const Search *s, uint32_t code) {
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(s->codes); i++)
        if (PyLong_AsLong(PyTuple_GET_ITEM(s->codes, i)) == (long)code) return 1;
    return 0;
}

/* Add every reading that goes on from here; `index` holds the labels read so far, by kind. */
static int collect(Search *s, Place place, int depth, uint32_t *index) {
    Arcs arcs;
    if (reading_arcs(&s->tables->fst, place.state, &arcs) == CORRUPTED) return CORRUPTED;
    if ((s->steps_left -= arcs.count) < 0) return CORRUPTED;
    for (const unsigned char *arc = arcs.first; arcs.count--; arc += ARC_SIZE) {
        uint32_t kind = read_u32(arc) >> 24, number = read_u32(arc) & INDEX_MASK;
        if (kind < EDIT || kind > CODE) return CORRUPTED;
        if (kind == CODE && s->codes != NULL && !is_wanted(s, number)) continue;
        index[kind] = number;
        Place next = follow(place, arc);
        int status = depth + 1 < LABELS_IN_A_READING
                         ? collect(s, next, depth + 1, index)
                         : add_reading(s, index, final_weight(&s->tables->fst, next));
        if (status < 0) return status;
    }
    return FOUND;
}

static inline int collect_all(Search *s, Place place) {
    uint32_t index[] = {0, UINT32_MAX, UINT32_MAX, UINT32_MAX};
    return collect(s, place, 0, index);
}

static int by_weight(const void *left, const void *right) {
    const Reading *a = left, *b = right;
    if (a->weight != b->weight) return a->weight < b->weight ? -1 : 1;
    return (a->start > b->start) - (a->start < b->start);
}

static inline int same_text(const Search *s, const Reading *a, const Reading *b) {
    return a->length == b->length &&
           memcmp(s->text + a->start, s->text + b->start, a->length * sizeof(Py_UCS4)) == 0;
}

/* Best first, and otherwise in the order found. */
static void rank(Search *s) {
    if (s->count > 16) {
        qsort(s->readings, s->count, sizeof(Reading), by_weight);
        return;
    }
    for (size_t i = 1; i < s->count; i++) {
        Reading moved = s->readings[i];
        size_t j = i;
        for (; j > 0 && s->readings[j - 1].weight > moved.weight; j--)
            s->readings[j] = s->readings[j - 1];
        s->readings[j] = moved;
    }
}

/* Keep the first of equal readings or, if tags do not count, of equal counterparts. */
static int drop_repeats(Search *s, int tags_count) {
    size_t kept = 0;
    long comparisons_left = 500L * MAX_STEPS;
    for (size_t i = 0; i < s->count; i++) {
        const Reading *next = &s->readings[i], *old = s->readings;
        if ((comparisons_left -= (long)kept) < 0) return CORRUPTED;
        for (; old < s->readings + kept; old++) {
            if (tags_count && (old->code != next->code || old->lexical != next->lexical)) continue;
            comparisons_left -= next->length / 8;
            if (same_text(s, old, next)) break;
        }
        if (old == s->readings + kept) s->readings[kept++] = *next;
    }
    s->count = kept;
    return FOUND;
}

/* Python's own mapping, tabled for the alphabets that come early in Unicode. */
enum { TABLED_LETTERS = 0x530 };
static uint16_t small_letters[TABLED_LETTERS], capital_letters[TABLED_LETTERS];

static void table_letters(void) {
    for (Py_UCS4 letter = 0; letter < TABLED_LETTERS; letter++) {
        small_letters[letter] = (uint16_t)Py_UNICODE_TOLOWER(letter);
        capital_letters[letter] = (uint16_t)Py_UNICODE_TOUPPER(letter);
    }
}

static inline Py_UCS4 capital_letter(Py_UCS4 letter) {
    return letter < TABLED_LETTERS ? capital_letters[letter] : Py_UNICODE_TOUPPER(letter);
}

static inline Py_UCS4 small_letter(Py_UCS4 letter) {
    return letter < TABLED_LETTERS ? small_letters[letter] : Py_UNICODE_TOLOWER(letter);
}

enum { EXACT_CASE = 0, ANY_CASE = 1, WITHOUT_READINGS = 2 };

/* A capital that can still be tried as a small letter. */
typedef struct {
    Place place;
    uint32_t position;
    Py_UCS4 letter;
} Branch;

/* Collect, best first, the readings of each listed spelling of the word. */
static int search_letters(Search *s, Letters word, int mode) {
    const Fst *fst = &s->tables->fst;
    size_t length = s->length = word.length;
    if (fst->start < 0 || length > MAX_WORD_LENGTH) return ABSENT;
    int spellings = 0;
    Branch branches[MAX_WORD_LENGTH];
    size_t pending = 0, position = 0;
    Place place;
    if (enter(fst, &place) == CORRUPTED) return CORRUPTED;
    for (;;) {
        int status = FOUND;
        if ((s->steps_left -= (long)(length - position) / 8 + 1) < 0) return CORRUPTED;
        for (; position < length && status == FOUND; position++) {
            Py_UCS4 letter = s->spelling[position] = PyUnicode_READ(word.kind, word.data, position);
            Py_UCS4 small = mode & ANY_CASE ? small_letter(letter) : letter;
            if (small != letter) {
                Branch branch = {place, (uint32_t)position, small};
                int found = step(fst, &branch.place, small);
                if (found == CORRUPTED) return CORRUPTED;
                if (found == FOUND) branches[pending++] = branch;
            }
            status = step(fst, &place, letter);
        }
        if (status == FOUND) {
            if (mode & WITHOUT_READINGS) return FOUND;
            spellings++;
            status = collect_all(s, place);
        }
        if (status < 0) return status;
        if (pending == 0) break;
        const Branch *branch = &branches[--pending];
        place = branch->place;
        s->spelling[branch->position] = branch->letter;
        position = branch->position + 1;
    }
    rank(s);
    if (spellings > 1 && drop_repeats(s, 1) == CORRUPTED) return CORRUPTED;
    return s->count ? FOUND : ABSENT;
}

static inline int search_word(Search *s, PyObject *word, int mode) {
    return search_letters(s, letters_of(word), mode);
}

/* Collect the readings at the longest ending that has any. The first letter is left as a stem. */
static int search_ending(Search *s, PyObject *word) {
    const Fst *fst = &s->tables->fst;
    size_t position = s->length = (size_t)PyUnicode_GET_LENGTH(word);
    if (fst->start < 0 || s->length > MAX_WORD_LENGTH) return ABSENT;
    for (size_t i = 0; i < s->length; i++) s->spelling[i] = PyUnicode_READ_CHAR(word, i);
    Place place;
    if (enter(fst, &place) == CORRUPTED) return CORRUPTED;
    Place longest = place;
    int status;
    do {
        Arcs arcs;
        status = reading_arcs(fst, place.state, &arcs);
        if (status == FOUND) longest = place;
        if (status != CORRUPTED)
            status = position > 1 ? step(fst, &place, s->spelling[--position]) : ABSENT;
    } while (status == FOUND);
    if (status == CORRUPTED || (status = collect_all(s, longest)) < 0) return status;
    rank(s);
    return drop_repeats(s, 1);
}
