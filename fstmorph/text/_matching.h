/* Match the trees of pattern_trees.py by backtracking, as their regular expressions would. */

enum { FIRST_TEST = 0x100, DEEPEST = 600, TOO_DEEP = -1 };
enum { TEST, SEQUENCE, CHOICE, REPEAT, AHEAD, NOT_AHEAD, END };

/* TEST: `first` is the test, or -1 for any token, and `second` whether it must be unclaimed.
 * REPEAT: the least and the most, which is -1 for no limit. A node's children come after it. */
typedef struct {
    int32_t kind, child, sibling, first, second;
} Node;

/* `needs` is a CHOICE of TESTs for each thing that some token of the sentence must be. */
typedef struct {
    int32_t is_anchored, before, body, after, needs;
} Pattern;

typedef struct {
    PyObject_HEAD
    Node *nodes;
    Pattern *patterns;
    int pattern_count, width;
} Matcher;

/* Each token has `width` words of bits. The last bit says that it is claimed. */
typedef struct {
    const Node *nodes;
    const uint64_t *tokens;
    int width, length, depth, first, end;
} Sentence;

enum { GO_ON, AGAIN, OPEN_BODY, CLOSE_BODY };

/* What is left to match. */
typedef struct Rest {
    int step, node, count, from;
    const struct Rest *outer;
} Rest;

static int match_node(Sentence *s, int number, int at, const Rest *rest);

static int repeat(Sentence *s, int number, int count, int at, const Rest *rest);

static int match_rest(Sentence *s, const Rest *rest, int at) {
    if (rest == NULL) return 1;
    if (rest->step == AGAIN) {
        /* A round that took no token would never be the last. */
        if (at == rest->from && rest->count > s->nodes[rest->node].first) return match_rest(s, rest->outer, at);
        return repeat(s, rest->node, rest->count, at, rest->outer);
    }
    if (rest->step == OPEN_BODY) s->first = at;
    if (rest->step == CLOSE_BODY) s->end = at;
    int sibling = rest->step == GO_ON ? s->nodes[rest->node].sibling : 0;
    Rest later = {GO_ON, sibling, 0, 0, rest->outer};
    return match_node(s, rest->node, at, sibling ? &later : rest->outer);
}

static int repeat(Sentence *s, int number, int count, int at, const Rest *rest) {
    const Node *node = &s->nodes[number];
    Rest again = {AGAIN, number, count + 1, at, rest};
    int result = node->second < 0 || count < node->second ? match_node(s, node->child, at, &again) : 0;
    return result || count < node->first ? result : match_rest(s, rest, at);
}

static inline int is_token(const Sentence *s, const Node *test, int at) {
    if (at >= s->length) return 0;
    const uint64_t *token = s->tokens + (size_t)at * (size_t)s->width;
    return (test->first < 0 || has_bit(token, test->first)) &&
           !(test->second && has_bit(token, 64 * s->width - 1));
}

/* 1 if this node and the rest match from here, 0 if not, or TOO_DEEP. */
static int match_node(Sentence *s, int number, int at, const Rest *rest) {
    const Node *node = &s->nodes[number];
    if (node->kind == TEST && !is_token(s, node, at)) return 0;
    if (s->depth == DEEPEST) return TOO_DEEP;
    s->depth++;
    int result = 0;
    Rest children = {GO_ON, node->child, 0, 0, rest};
    switch (node->kind) {
    case TEST: result = match_rest(s, rest, at + 1); break;
    case SEQUENCE: result = match_rest(s, node->child ? &children : rest, at); break;
    case REPEAT: result = repeat(s, number, 0, at, rest); break;
    case END: result = at == s->length ? match_rest(s, rest, at) : 0; break;
    case CHOICE:
        for (int option = node->child; option && !result; option = s->nodes[option].sibling)
            result = match_node(s, option, at, rest);
        break;
    default:
        result = match_node(s, node->child, at, NULL);
        if (result != TOO_DEEP) result = result == (node->kind == AHEAD) ? match_rest(s, rest, at) : 0;
    }
    s->depth--;
    return result;
}

static int has_needs(const Node *nodes, int needs, const uint64_t *passed) {
    for (int need = nodes[needs].child; need; need = nodes[need].sibling) {
        int test = nodes[need].child;
        while (test && !(nodes[test].kind == TEST && nodes[test].first >= 0 && has_bit(passed, nodes[test].first)))
            test = nodes[test].sibling;
        if (!test) return 0;
    }
    return 1;
}

static PyObject *matcher_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *nodes, *patterns;
    int tests;
    if (!PyArg_ParseTuple(args, "SSi", &nodes, &patterns, &tests)) return NULL;
    Matcher *self = (Matcher *)type->tp_alloc(type, 0);
    if (self == NULL) return NULL;
    int32_t count = (int32_t)(PyBytes_GET_SIZE(nodes) / (Py_ssize_t)sizeof(Node));
    self->pattern_count = (int)(PyBytes_GET_SIZE(patterns) / (Py_ssize_t)sizeof(Pattern));
    self->width = tests / 64 + 1;
    int status = (self->nodes = copy_of(nodes)) && (self->patterns = copy_of(patterns)) ? 0 : -1;
    if (status == 0 && tests < 0) status = malformed();
    for (int32_t i = 0; status == 0 && i < count; i++) {
        const Node *n = &self->nodes[i];
        if ((n->child && n->child <= i) || (n->sibling && n->sibling <= i) || n->child >= count ||
            n->sibling >= count || (uint32_t)n->kind > END || (n->kind == TEST && n->first >= tests))
            status = malformed();
    }
    for (const Pattern *p = self->patterns; status == 0 && p < self->patterns + self->pattern_count; p++)
        if ((uint32_t)p->before >= (uint32_t)count || (uint32_t)p->body >= (uint32_t)count ||
            (uint32_t)p->after >= (uint32_t)count || (uint32_t)p->needs >= (uint32_t)count)
            status = malformed();
    if (status < 0) Py_CLEAR(self);
    return (PyObject *)self;
}

static void matcher_dealloc(Matcher *self) {
    PyMem_Free(self->nodes);
    PyMem_Free(self->patterns);
    Py_TYPE(self)->tp_free((PyObject *)self);
}

/* Add the tests that a text has a character for, to a token and to those that any has passed. */
static int add_tests(const Matcher *self, PyObject *spelt, uint64_t *token, uint64_t *passed) {
    if (!PyUnicode_Check(spelt)) return malformed();
    for (Py_ssize_t i = 0; i < PyUnicode_GET_LENGTH(spelt); i++) {
        Py_UCS4 test = PyUnicode_READ_CHAR(spelt, i) - FIRST_TEST;
        if (test >= 64u * (unsigned)self->width - 1) continue;
        set_bit(token, (int)test);
        set_bit(passed, (int)test);
    }
    return 0;
}

/* If `claim` takes the match, it gives the tests that its tokens pass from now on. */
static int offer_match(const Matcher *self, PyObject *claim, int number, const Sentence *s,
                       uint64_t *tokens, uint64_t *passed) {
    PyObject *tests = PyObject_CallFunction(claim, "iii", number, s->first, s->end);
    int status = tests ? 0 : -1;
    for (int at = s->first; status == 0 && tests != Py_None && at < s->end; at++) {
        uint64_t *token = tokens + (size_t)at * (size_t)self->width;
        set_bit(token, 64 * self->width - 1);
        status = add_tests(self, tests, token, passed);
    }
    Py_XDECREF(tests);
    return status;
}

static PyObject *matcher_run(Matcher *self, PyObject *args) {
    PyObject *spelt, *claim;
    if (!PyArg_ParseTuple(args, "O!O", &PyList_Type, &spelt, &claim)) return NULL;
    if (PyList_GET_SIZE(spelt) > 1 << 24) Py_RETURN_FALSE;
    size_t length = (size_t)PyList_GET_SIZE(spelt), width = (size_t)self->width;
    uint64_t *passed = PyMem_Calloc((length + 1) * width, 8);
    if (passed == NULL) return PyErr_NoMemory();
    uint64_t *tokens = passed + width;
    Sentence s = {self->nodes, tokens, self->width, (int)length, 0, 0, 0};
    int status = 0, result = 0;
    for (size_t at = 0; status == 0 && at < length; at++)
        status = add_tests(self, PyList_GET_ITEM(spelt, (Py_ssize_t)at), tokens + at * width, passed);
    for (int number = 0; status == 0 && result != TOO_DEEP && number < self->pattern_count; number++) {
        const Pattern *p = &self->patterns[number];
        Rest after = {CLOSE_BODY, p->after, 0, 0, NULL}, body = {OPEN_BODY, p->body, 0, 0, &after};
        int starts = !has_needs(self->nodes, p->needs, passed) ? 0 : p->is_anchored ? 1 : s.length;
        for (int at = 0; status == 0 && result != TOO_DEEP && at < starts; at++)
            if ((result = match_node(&s, p->before, at, &body)) == 1 && s.end > s.first)
                status = offer_match(self, claim, number, &s, tokens, passed);
    }
    PyMem_Free(passed);
    return status < 0 ? NULL : PyBool_FromLong(result != TOO_DEEP);
}

static PyMethodDef matcher_methods[] = {{"run", (PyCFunction)matcher_run, METH_VARARGS, NULL},
                                        {NULL, NULL, 0, NULL}};

static PyTypeObject matcher_type = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "fstmorph.text._loops.Matcher",
    .tp_basicsize = sizeof(Matcher),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = matcher_new,
    .tp_dealloc = (destructor)matcher_dealloc,
    .tp_methods = matcher_methods,
};
