/* The features of evidence.py, and the model's weights for them. Both are known by hashes. */

enum { MAX_DISTANCE = 12, SHORT_WORD = 4, MOST_RIVALS = 4, MOST_FEATURES = 32 };

typedef struct {
    uint64_t key;
    double weight;
} Slot;

typedef struct {
    Slot *slots;
    size_t mask;
} Weights;

#define FIRST_HASH 0xCBF29CE484222325u

static inline uint64_t with_letter(uint64_t hash, Py_UCS4 letter) {
    return (hash ^ letter) * 0x100000001B3u;
}

static uint64_t with_text(uint64_t hash, PyObject *text) {
    int kind = PyUnicode_KIND(text);
    const void *data = PyUnicode_DATA(text);
    for (Py_ssize_t i = 0; i < PyUnicode_GET_LENGTH(text); i++)
        hash = with_letter(hash, PyUnicode_READ(kind, data, i));
    return hash;
}

/* The slot of a label's weight for a feature; one with the key 0 if there is none. */
static inline Slot *slot_of(const Weights *w, uint64_t label, uint64_t feature, uint64_t *key) {
    *key = (feature ^ label * 0x9E3779B97F4A7C15u) | 1;
    size_t at = (size_t)(*key * 0xD6E8FEB86659FD93u >> 32) & w->mask;
    while (w->slots[at].key && w->slots[at].key != *key) at = (at + 1) & w->mask;
    return &w->slots[at];
}

static int read_weights(Weights *w, PyObject *rows) {
    PyObject *label, *row, *feature, *weight;
    size_t size = 2, count = 0;
    for (Py_ssize_t i = 0; PyDict_Next(rows, &i, &label, &row); count += (size_t)PyDict_GET_SIZE(row))
        if (!PyUnicode_Check(label) || !PyDict_Check(row)) return malformed();
    while (size < 2 * count) size *= 2;
    w->mask = size - 1;
    if ((w->slots = PyMem_Calloc(size, sizeof(Slot))) == NULL) return PyErr_NoMemory(), -1;
    for (Py_ssize_t i = 0; PyDict_Next(rows, &i, &label, &row);) {
        uint64_t of_label = with_text(FIRST_HASH, label), key;
        for (Py_ssize_t j = 0; PyDict_Next(row, &j, &feature, &weight);) {
            if (!PyUnicode_Check(feature) || !(PyFloat_Check(weight) || PyLong_Check(weight)))
                return malformed();
            Slot *slot = slot_of(w, of_label, with_text(FIRST_HASH, feature), &key);
            slot->key = key;
            slot->weight = PyFloat_AsDouble(weight);
        }
    }
    return PyErr_Occurred() ? -1 : 0;
}

typedef struct {
    uint64_t hashes[MOST_FEATURES];
    int count;
} Features;

static double score(const Weights *w, const Tag *tag, const Features *f) {
    uint64_t coarse = with_text(FIRST_HASH, tag->coarse), fine = with_text(FIRST_HASH, tag->fine), key;
    double sum = 0;
    for (int i = 0; i < f->count; i++)
        sum += slot_of(w, coarse, f->hashes[i], &key)->weight + slot_of(w, fine, f->hashes[i], &key)->weight;
    return sum;
}

/* NULL stands for an empty text. */
static uint64_t with_part(uint64_t hash, PyObject *text) {
    return text ? with_text(with_letter(hash, ' '), text) : with_letter(hash, ' ');
}

static void add_one(Features *f, const char *name, PyObject *text) {
    uint64_t hash = FIRST_HASH;
    while (*name) hash = with_letter(hash, (Py_UCS4)*name++);
    f->hashes[f->count++] = with_part(hash, text);
}

static void add_two(Features *f, const char *name, PyObject *first, PyObject *second) {
    add_one(f, name, first);
    f->hashes[f->count - 1] = with_part(f->hashes[f->count - 1], second);
}

static int role_of(const Token *token) {
    for (int j = 1; j < token->count; j++)
        if (token->live[j].tag->role != token->live[0].tag->role) return OTHER_ROLE;
    return token->live[0].tag->role_number;
}

static int has_one_class(const Token *token) {
    for (int j = 1; j < token->count; j++)
        if (token->live[j].tag->coarse != token->live[0].tag->coarse) return 0;
    return 1;
}

static PyObject *slash;

/* Borrowed from the token; NULL with an exception. */
static PyObject *signature_of(Token *token) {
    if (has_one_class(token)) return token->live[0].tag->coarse;
    PyObject *classes = token->signature ? NULL : PyList_New(0);
    int status = classes ? 0 : -1;
    for (int j = 0; status >= 0 && j < token->count; j++)
        if ((status = PySequence_Contains(classes, token->live[j].tag->coarse)) == 0)
            status = PyList_Append(classes, token->live[j].tag->coarse);
    if (status >= 0 && PyList_Sort(classes) == 0) token->signature = PyUnicode_Join(slash, classes);
    Py_XDECREF(classes);
    return token->signature;
}

static inline PyObject *if_short(PyObject *word) {
    return PyUnicode_GET_LENGTH(word) <= SHORT_WORD ? word : NULL;
}

static void add_verbs(Features *f, const Token *tokens, Py_ssize_t length, Py_ssize_t at) {
    PyObject *before = NULL, *in_clause = NULL, *next = NULL;
    int is_same_clause = 1;
    for (Py_ssize_t i = at - 1; i >= 0 && i >= at - MAX_DISTANCE && !before; i--) {
        const Tag *tag = tokens[i].chosen;
        if (tag->role_number == PREDICATE_ROLE) before = tag->fine;
        if (before && is_same_clause) in_clause = tag->coarse;
        is_same_clause &= tag->role_number != BREAK_ROLE;
    }
    int ending = OTHER_ROLE;
    for (Py_ssize_t i = at + 1; i < length && i < at + MAX_DISTANCE && !next; i++) {
        int role = role_of(&tokens[i]);
        if (ending == OTHER_ROLE && (role == PREDICATE_ROLE || role == BREAK_ROLE)) ending = role;
        if (role == PREDICATE_ROLE && has_one_class(&tokens[i])) next = tokens[i].live[0].tag->coarse;
    }
    add_one(f, "verb", before);
    add_two(f, "clause", in_clause, NULL);
    for (const char *more = ending == PREDICATE_ROLE ? "verb" : ""; *more; more++)
        f->hashes[f->count - 1] = with_letter(f->hashes[f->count - 1], (Py_UCS4)*more);
    add_one(f, "next", next);
}

/* The near tokens have their `lower`, and those before `at` their `chosen`. -1 with an exception. */
static int find_features(Features *f, Token *tokens, Py_ssize_t length, Py_ssize_t at) {
    Token *t = tokens + at;
    Py_ssize_t host = at - 1, ahead = at + 1, noun = at - 1;
    while (host > 0 && tokens[host].chosen->role_number == TRANSPARENT_ROLE && at - host < MAX_DISTANCE)
        host--;
    while (ahead < length - 1 && role_of(&tokens[ahead]) == TRANSPARENT_ROLE && ahead - at < MAX_DISTANCE)
        ahead++;
    while (tokens[noun].chosen->role_number != NOMINAL_ROLE && noun > at - MAX_DISTANCE && noun > 2) noun--;
    PyObject *left = t[-1].chosen->coarse, *own, *right, *second, *further;
    if (!(own = signature_of(t)) || !(right = signature_of(t + 1)) || !(second = signature_of(t + 2)) ||
        !(further = signature_of(&tokens[ahead])))
        return -1;
    const Tag *following = t[1].live[0].tag;
    f->count = 0;
    add_one(f, "t-1", t[-1].chosen->fine);
    add_one(f, "c-1", left);
    add_two(f, "c-2-1", t[-2].chosen->coarse, left);
    add_one(f, "w-1", t[-1].lower);
    add_one(f, "w+1", t[1].lower);
    add_one(f, "t+1", following->fine);
    add_one(f, "c+1", right);
    add_two(f, "c+1+2", right, second);
    add_two(f, "c-1+1", left, right);
    add_one(f, "host", tokens[host].chosen->fine);
    add_one(f, "ahead", further);
    add_verbs(f, tokens, length, at);
    add_two(f, "noun", tokens[noun].chosen->fine, tokens[noun - 1].chosen->role);
    add_two(f, "t+2", following->coarse, t[2].live[0].tag->fine);
    add_two(f, "w-2", if_short(t[-2].lower), left);
    add_two(f, "w+2", following->coarse, if_short(t[2].lower));
    for (int j = 1; j < t[1].count && j < MOST_RIVALS; j++) {
        int earlier = 1;
        while (t[1].live[earlier].tag->fine != t[1].live[j].tag->fine) earlier++;
        if (earlier == j) add_one(f, "m+1", t[1].live[j].tag->fine);
    }
    add_one(f, "choice", own);
    add_one(f, "w", t->lower);
    add_two(f, "w,c-1", t->lower, left);
    add_two(f, "w,c+1", t->lower, right);
    return 0;
}
