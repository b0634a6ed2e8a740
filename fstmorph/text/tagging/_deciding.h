/* The type that deciders.py wraps: from the words of a sentence to the place of each one's winner. */

#define MAX_PRIOR_GAP 3.5

typedef struct {
    PyObject_HEAD
    Rules rules;
    Weights weights;
    uint64_t *tests; /* for each, a mask and then a value, of `facts_width` words */
    int test_count, facts_width;
    Tag **tags;
    Py_ssize_t tag_count;
    PyObject *taught;
} Decider;

static PyObject *lower_name, *profile_name, *numbers_name, *priors_name;

static int intern_names(void) {
    return (lower_name = PyUnicode_InternFromString("lower")) &&
                   (profile_name = PyUnicode_InternFromString("profile")) &&
                   (numbers_name = PyUnicode_InternFromString("numbers")) &&
                   (priors_name = PyUnicode_InternFromString("priors")) &&
                   (slash = PyUnicode_InternFromString("/"))
               ? 0
               : -1;
}

static int check_rules(const Decider *self, Py_ssize_t contexts, Py_ssize_t checks) {
    const Rules *r = &self->rules;
    uint32_t tests = (uint32_t)self->test_count;
    int fits = r->rule_count >= 0 && contexts >= 0;
    for (int i = 0; fits && i <= r->rule_count; i++)
        fits = (uint32_t)r->rules[i].first_context <= contexts && (uint32_t)r->rules[i].selects <= 1 &&
               (i == r->rule_count || (uint32_t)r->rules[i].target < tests);
    for (Py_ssize_t i = 0; fits && i <= contexts; i++) fits = (uint32_t)r->first_checks[i] <= checks;
    for (const Check *c = r->checks; fits && c < r->checks + checks; c++)
        fits = c->offset >= -MARGIN && c->offset <= MARGIN && (uint32_t)c->test < tests &&
               c->limit < self->test_count;
    return fits ? 0 : malformed();
}

static PyObject *decider_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *tests, *rules, *first_checks, *checks, *weights, *taught;
    int facts_width;
    if (!PyArg_ParseTuple(args, "iSSSSO!O!", &facts_width, &tests, &rules, &first_checks, &checks,
                          &PyDict_Type, &weights, &PyFrozenSet_Type, &taught))
        return NULL;
    if (facts_width < 1 || facts_width > 1 << 20) return malformed(), NULL;
    Decider *self = (Decider *)type->tp_alloc(type, 0);
    if (self == NULL) return NULL;
    Rules *r = &self->rules;
    self->taught = Py_NewRef(taught);
    self->facts_width = facts_width;
    self->test_count = (int)(PyBytes_GET_SIZE(tests) / 16 / facts_width);
    r->width = self->test_count / 64 + 1;
    r->rule_count = (int)(PyBytes_GET_SIZE(rules) / (Py_ssize_t)sizeof(Rule)) - 1;
    if (!(self->tests = copy_of(tests)) || !(r->rules = copy_of(rules)) ||
        !(r->first_checks = copy_of(first_checks)) || !(r->checks = copy_of(checks)) ||
        check_rules(self, PyBytes_GET_SIZE(first_checks) / 4 - 1,
                    PyBytes_GET_SIZE(checks) / (Py_ssize_t)sizeof(Check)) < 0 ||
        read_weights(&self->weights, weights) < 0)
        Py_CLEAR(self);
    return (PyObject *)self;
}

static void decider_dealloc(Decider *self) {
    for (Py_ssize_t i = 0; i < self->tag_count; i++) {
        Py_DECREF(self->tags[i]->role);
        Py_DECREF(self->tags[i]->coarse);
        Py_DECREF(self->tags[i]->fine);
        PyMem_Free(self->tags[i]);
    }
    void *owned[] = {self->tags,        self->tests,        self->weights.slots,
                     self->rules.rules, self->rules.checks, self->rules.first_checks};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++) PyMem_Free(owned[i]);
    Py_XDECREF(self->taught);
    Py_TYPE(self)->tp_free((PyObject *)self);
}

static PyObject *interned(PyObject *text) {
    Py_INCREF(text);
    PyUnicode_InternInPlace(&text);
    return text;
}

static PyObject *decider_add_tag(Decider *self, PyObject *args) {
    PyObject *packed, *role, *coarse, *fine;
    int role_number, width = self->facts_width;
    if (!PyArg_ParseTuple(args, "SiUUU", &packed, &role_number, &role, &coarse, &fine)) return NULL;
    if (PyBytes_GET_SIZE(packed) != 8 * width) return malformed(), NULL;
    /* The array doubles whenever its length is a power of two. */
    if ((self->tag_count & (self->tag_count - 1)) == 0) {
        Tag **tags = PyMem_Realloc(self->tags, (size_t)(2 * self->tag_count + 1) * sizeof(Tag *));
        if (tags == NULL) return PyErr_NoMemory();
        self->tags = tags;
    }
    uint64_t *facts = copy_of(packed);
    Tag *tag = facts ? PyMem_Calloc(sizeof(Tag) + 8 * (size_t)self->rules.width, 1) : NULL;
    for (int test = 0; tag != NULL && test < self->test_count; test++) {
        const uint64_t *mask = self->tests + 2 * (size_t)width * (size_t)test, *value = mask + width;
        int i = 0;
        while (i < width && (facts[i] & mask[i]) == value[i]) i++;
        if (i == width) set_bit(tag->passes, test);
    }
    PyMem_Free(facts);
    if (tag == NULL) return PyErr_NoMemory();
    tag->role = interned(role), tag->coarse = interned(coarse), tag->fine = interned(fine);
    tag->role_number = role_number;
    self->tags[self->tag_count] = tag;
    return PyLong_FromSsize_t(self->tag_count++);
}

/* The tuple of the numbers of a word's tags. `number` is asked for those of a new profile. */
static PyObject *numbers_of(PyObject *word, PyObject *number) {
    PyObject *profile = PyObject_GetAttr(word, profile_name);
    PyObject *numbers = profile ? PyObject_GetAttr(profile, numbers_name) : NULL;
    if (numbers == Py_None) Py_SETREF(numbers, PyObject_CallOneArg(number, profile));
    Py_XDECREF(profile);
    if (numbers != NULL && !(PyTuple_Check(numbers) && PyTuple_GET_SIZE(numbers) > 0)) {
        Py_CLEAR(numbers);
        malformed();
    }
    return numbers;
}

static int read_token(const Decider *self, Token *token, PyObject *number) {
    PyObject *numbers = numbers_of(token->word, number);
    if (numbers == NULL) return -1;
    size_t count = (size_t)PyTuple_GET_SIZE(numbers), width = (size_t)self->rules.width;
    /* Most tokens have one candidate, and then need no memory of their own. */
    token->owned = count > 1 ? PyMem_Malloc(16 * width + count * sizeof(Candidate)) : NULL;
    int status = token->owned || count == 1 ? 0 : (PyErr_NoMemory(), -1);
    token->live = token->owned ? (Candidate *)(token->owned + 2 * width) : &token->only;
    for (size_t j = 0; status == 0 && j < count; j++) {
        size_t tag = PyLong_AsSize_t(PyTuple_GET_ITEM(numbers, (Py_ssize_t)j));
        if (tag >= (size_t)self->tag_count) status = malformed();
        else token->live[token->count++] = (Candidate){self->tags[tag], (int)j};
    }
    Py_DECREF(numbers);
    if (status < 0) return -1;
    sum_up(token, self->rules.width);
    apply_rules(&self->rules, token, NULL, 0);
    return 0;
}

static inline double prior_of(PyObject *priors, const Candidate *candidate) {
    return PyFloat_AS_DOUBLE(PyList_GET_ITEM(priors, candidate->place));
}

/* The index of the token's best live candidate; -1 with an exception. */
static int best_of(const Decider *self, Token *tokens, Py_ssize_t length, Py_ssize_t at,
                   PyObject *priors) {
    const Token *token = &tokens[at];
    const Candidate *live = token->live;
    for (Token *other = tokens + at - 2; other <= tokens + at + 2; other++) {
        if (!other->lower && !(other->lower = PyObject_GetAttr(other->word, lower_name))) return -1;
        if (!PyUnicode_Check(other->lower)) return malformed();
    }
    int likeliest = 0, is_taught = PySet_Contains(self->taught, token->lower), differ = 0;
    if (is_taught < 0) return -1;
    for (int j = 0; j < token->count; j++) {
        if (!PyList_Check(priors) || live[j].place >= PyList_GET_SIZE(priors) ||
            !PyFloat_Check(PyList_GET_ITEM(priors, live[j].place)))
            return malformed();
        if (prior_of(priors, &live[j]) > prior_of(priors, &live[likeliest])) likeliest = j;
    }
    double least = is_taught ? -INFINITY : prior_of(priors, &live[likeliest]) - MAX_PRIOR_GAP;
    for (int j = 0; j < token->count; j++)
        differ |= prior_of(priors, &live[j]) > least && live[j].tag->fine != live[likeliest].tag->fine;
    Features features;
    if (!differ) return likeliest;
    if (find_features(&features, tokens, length, at) < 0) return -1;
    int best = likeliest;
    double highest = -INFINITY;
    for (int j = 0; j < token->count; j++) {
        double prior = prior_of(priors, &live[j]);
        double total = prior > least ? prior + score(&self->weights, live[j].tag, &features) : -INFINITY;
        if (total > highest) best = j, highest = total;
    }
    return best;
}

static PyObject *winners(const Decider *self, Token *tokens, Py_ssize_t length) {
    for (Py_ssize_t at = MARGIN; at < length - MARGIN; at++)
        apply_rules(&self->rules, &tokens[at], tokens, length);
    PyObject *places = PyList_New(0);
    for (Py_ssize_t at = 0; places != NULL && at < length - MARGIN; at++) {
        Token *token = &tokens[at];
        int best = 0;
        if (at >= MARGIN && token->count > 1) {
            PyObject *priors = PyObject_GetAttr(token->word, priors_name);
            best = priors ? best_of(self, tokens, length, at, priors) : -1;
            Py_XDECREF(priors);
        }
        PyObject *place = best < 0 ? NULL : PyLong_FromLong(token->live[best].place);
        if (place == NULL || (at >= MARGIN && PyList_Append(places, place) < 0)) Py_CLEAR(places);
        else token->chosen = token->live[best].tag;
        Py_XDECREF(place);
    }
    return places;
}

static PyObject *decider_places(Decider *self, PyObject *args) {
    PyObject *given, *edge, *number;
    if (!PyArg_ParseTuple(args, "OOO", &given, &edge, &number)) return NULL;
    PyObject *words = PySequence_Tuple(given), *places = NULL;
    if (words == NULL) return NULL;
    Py_ssize_t length = PyTuple_GET_SIZE(words) + 2 * MARGIN;
    Token *tokens = PyMem_Calloc((size_t)length, sizeof(Token));
    int status = tokens ? 0 : (PyErr_NoMemory(), -1);
    for (Py_ssize_t at = 0; status == 0 && at < length; at++) {
        int is_edge = at < MARGIN || at >= length - MARGIN;
        tokens[at].word = is_edge ? edge : PyTuple_GET_ITEM(words, at - MARGIN);
        status = read_token(self, &tokens[at], number);
    }
    if (status == 0) places = winners(self, tokens, length);
    for (Py_ssize_t at = 0; tokens != NULL && at < length; at++) {
        PyMem_Free(tokens[at].owned);
        Py_XDECREF(tokens[at].lower);
        Py_XDECREF(tokens[at].signature);
    }
    PyMem_Free(tokens);
    Py_DECREF(words);
    return places;
}

static PyMethodDef decider_methods[] = {{"add_tag", (PyCFunction)decider_add_tag, METH_VARARGS, NULL},
                                        {"places", (PyCFunction)decider_places, METH_VARARGS, NULL},
                                        {NULL, NULL, 0, NULL}};

static PyTypeObject decider_type = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "fstmorph.text._loops.Decider",
    .tp_basicsize = sizeof(Decider),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = decider_new,
    .tp_dealloc = (destructor)decider_dealloc,
    .tp_methods = decider_methods,
};
