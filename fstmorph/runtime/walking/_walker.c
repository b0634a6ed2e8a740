/* The compiled twin of walker.py, which documents each method. */

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <structmember.h>

#include "_search.h"
#include "_delaf.h"
#include "_nearest.h"
#include "_screen.h"

enum { FORM, LEMMA, LEXICAL_TAG, CODE_TAG, WEIGHT, GUESSED, CONVERSIONS, SLOT_COUNT };
static const char *const slot_names[SLOT_COUNT] = {
    "form", "lemma", "lexical", "code", "weight", "guessed", "_conversions"};

/* Analysis is a Python class; filling its slots here spares a call to __init__ per reading. */
static PyTypeObject *analysis_type;
static Py_ssize_t slot_offsets[SLOT_COUNT];
static PyObject *archive_error;

typedef struct {
    PyObject_HEAD
    Tables tables;
    Py_buffer states, arcs;
    Py_UCS4 *edit_text;
    PyObject *name, *lexicals, *codes, *conversions;
} Walker;

static PyObject *fail(const Walker *self, int status) {
    if (status == NO_MEMORY) return PyErr_NoMemory();
    return PyErr_Format(archive_error, "%U: the archive is corrupted; compile it again", self->name);
}

static int check_word(PyObject *word) {
    if (PyUnicode_Check(word)) return 0;
    PyErr_Format(PyExc_TypeError, "expected a str, not %s", Py_TYPE(word)->tp_name);
    return -1;
}

static int check_two(Py_ssize_t count, PyObject *const *args, int position, PyTypeObject *type) {
    if (count == 2 && PyObject_TypeCheck(args[position], type)) return 0;
    PyErr_Format(PyExc_TypeError, "expected two arguments, one of them a %s", type->tp_name);
    return -1;
}

static PyObject *counterpart(const Search *s, const Reading *reading) {
    const Py_UCS4 *letters = s->text + reading->start;
    Py_UCS4 bits = 0;
    for (size_t i = 0; i < reading->length; i++) bits |= letters[i];
    if (bits < 0x100 || bits > 0xFFFF)
        return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, letters, reading->length);
    PyObject *text = PyUnicode_New(reading->length, 0xFFFF);
    if (text == NULL) return NULL;
    Py_UCS2 *narrow = PyUnicode_2BYTE_DATA(text);
    for (size_t i = 0; i < reading->length; i++) narrow[i] = (Py_UCS2)letters[i];
    return text;
}

/* Weights are nearly always small multiples of an eighth, so each is made once. */
static PyObject *new_weight(double weight) {
    enum { SHARED = 512 };
    static PyObject *shared[SHARED];
    double eighths = weight * 8;
    if (!(eighths >= 0 && eighths < SHARED) || eighths != (int)eighths)
        return PyFloat_FromDouble(weight);
    PyObject **slot = &shared[(int)eighths];
    if (*slot == NULL) *slot = PyFloat_FromDouble(weight);
    return Py_XNewRef(*slot);
}

static PyObject *new_analysis(const Walker *self, PyObject *form, PyObject *lemma,
                              const Reading *reading, PyObject *guessed) {
    PyObject *weight = new_weight(reading->weight);
    if (weight == NULL) return NULL;
    /* An Analysis can be in no cycle, so the collector is never told of it. */
    PyObject *analysis = PyObject_GC_New(PyObject, analysis_type);
    if (analysis != NULL) {
        PyObject *lexical = PyTuple_GET_ITEM(self->lexicals, reading->lexical);
        PyObject *code = PyTuple_GET_ITEM(self->codes, reading->code);
        PyObject *values[] = {form, lemma, lexical, code, weight, guessed, self->conversions};
        for (int slot = 0; slot < SLOT_COUNT; slot++)
            *(PyObject **)((char *)analysis + slot_offsets[slot]) = Py_NewRef(values[slot]);
    }
    Py_DECREF(weight);
    return analysis;
}

/* Close the search, and return its readings as a tuple. `given` is the slot that the word fills. */
static PyObject *analyses(const Walker *self, Search *s, int status, PyObject *word, int given,
                          PyObject *guessed) {
    PyObject *result = status < 0 ? fail(self, status) : PyTuple_New((Py_ssize_t)s->count);
    PyObject *other = NULL;
    for (size_t i = 0; result != NULL && i < s->count; i++) {
        const Reading *reading = &s->readings[i];
        if (i == 0 || !same_text(s, reading, reading - 1)) Py_XSETREF(other, counterpart(s, reading));
        PyObject *form = given == FORM ? word : other, *lemma = given == FORM ? other : word;
        PyObject *analysis = other ? new_analysis(self, form, lemma, reading, guessed) : NULL;
        if (analysis == NULL) Py_CLEAR(result);
        else PyTuple_SET_ITEM(result, (Py_ssize_t)i, analysis);
    }
    Py_XDECREF(other);
    search_close(s);
    return result;
}

static PyObject *walker_analyze(Walker *self, PyObject *word) {
    if (check_word(word) < 0) return NULL;
    Search s;
    search_open(&s, &self->tables, NULL);
    return analyses(self, &s, search_word(&s, word, ANY_CASE), word, FORM, Py_False);
}

static PyObject *walker_guess(Walker *self, PyObject *word) {
    if (check_word(word) < 0) return NULL;
    Search s;
    search_open(&s, &self->tables, NULL);
    return analyses(self, &s, search_ending(&s, word), word, FORM, Py_True);
}

static PyObject *walker_paradigm(Walker *self, PyObject *lemma) {
    if (check_word(lemma) < 0) return NULL;
    Search s;
    search_open(&s, &self->tables, NULL);
    return analyses(self, &s, search_word(&s, lemma, EXACT_CASE), lemma, LEMMA, Py_False);
}

static PyObject *walker_lemma(Walker *self, PyObject *word) {
    if (check_word(word) < 0) return NULL;
    Search s;
    search_open(&s, &self->tables, NULL);
    int status = search_word(&s, word, ANY_CASE);
    PyObject *result = status < 0 ? fail(self, status)
                       : s.count  ? counterpart(&s, s.readings)
                                  : Py_NewRef(Py_None);
    search_close(&s);
    return result;
}

static PyObject *walker_starts(Walker *self, PyObject *text) {
    if (check_word(text) < 0) return NULL;
    Search s;
    search_open(&s, &self->tables, NULL);
    int status = search_word(&s, text, ANY_CASE | WITHOUT_READINGS);
    search_close(&s);
    return status < 0 ? fail(self, status) : PyBool_FromLong(status == FOUND);
}

static PyObject *walker_state(Walker *self, PyObject *word) {
    if (check_word(word) < 0) return NULL;
    const Fst *fst = &self->tables.fst;
    Place place;
    int status = fst->start < 0 ? ABSENT : enter(fst, &place);
    for (Py_ssize_t i = 0; status == FOUND && i < PyUnicode_GET_LENGTH(word); i++)
        status = step(fst, &place, PyUnicode_READ_CHAR(word, i));
    return status < 0 ? fail(self, status) : PyLong_FromLongLong(status ? (long long)place.state : -1);
}

static PyObject *walker_generate(Walker *self, PyObject *const *args, Py_ssize_t count) {
    if (check_two(count, args, 1, &PyTuple_Type) < 0 || check_word(args[0]) < 0) return NULL;
    Search s;
    search_open(&s, &self->tables, args[1]);
    int status = search_word(&s, args[0], EXACT_CASE);
    if (status >= 0) status = drop_repeats(&s, 0);
    PyObject *forms = status < 0 ? fail(self, status) : PyList_New((Py_ssize_t)s.count);
    for (size_t i = 0; forms != NULL && i < s.count; i++) {
        PyObject *form = counterpart(&s, &s.readings[i]);
        if (form == NULL) Py_CLEAR(forms);
        else PyList_SET_ITEM(forms, (Py_ssize_t)i, form);
    }
    search_close(&s);
    return forms;
}

static PyObject *walker_nearest(Walker *self, PyObject *args) {
    PyObject *typed, *letters;
    Py_ssize_t table_size, limit;
    Py_UCS4 costed[MOST_COSTED_LETTERS];
    Search s;
    Nearest n;
    if (!PyArg_ParseTuple(args, "U(Uy#)dn", &typed, &letters, &n.table, &table_size, &n.capital, &limit))
        return NULL;
    n.length = (size_t)PyUnicode_GET_LENGTH(typed);
    n.other = (size_t)PyUnicode_GET_LENGTH(letters);
    n.nothing = n.other + 1;
    if (n.other > MOST_COSTED_LETTERS || (size_t)table_size != (n.other + 2) * (n.other + 2))
        return PyErr_Format(PyExc_ValueError, "the table of costs does not fit its letters");
    if (self->tables.fst.start < 0 || n.length > LONGEST_TYPED || limit < 1) return PyList_New(0);
    if (!PyUnicode_AsUCS4(typed, n.typed, LONGEST_TYPED, 0) ||
        !PyUnicode_AsUCS4(letters, costed, MOST_COSTED_LETTERS, 0))
        return NULL;
    n.letters = costed;
    n.limit = (size_t)limit;
    n.found = &s;
    n.bound = INFINITY;
    search_open(&s, &self->tables, NULL);
    int status = search_nearest(&n);
    PyObject *words = status < 0 ? fail(self, status) : PyList_New((Py_ssize_t)s.count);
    for (size_t i = 0; words != NULL && i < s.count; i++) {
        PyObject *pair = Py_BuildValue("dN", s.readings[i].weight, counterpart(&s, &s.readings[i]));
        if (pair == NULL) Py_CLEAR(words);
        else PyList_SET_ITEM(words, (Py_ssize_t)i, pair);
    }
    search_close(&s);
    return words;
}

/* What `screened` returns. `given` owns all that the screen points to. */
typedef struct {
    PyObject_HEAD
    PyObject *given;
    Walker *analyzer, *guesser;
    Screen screen;
} Screened;

/* ABSENT, with the search closed, unless the word passes the screen and has a guess. */
static int search_screened(const Screened *self, Search *s, PyObject *word) {
    int suspect = is_suspect(&self->screen, &self->analyzer->tables, word);
    if (suspect) return ABSENT;
    search_open(s, &self->guesser->tables, NULL);
    int status = search_ending(s, word);
    if (status < 0 || s->count) return status;
    search_close(s);
    return ABSENT;
}

static PyObject *screened_call(Screened *self, PyObject *args, PyObject *keywords) {
    PyObject *word;
    if (!PyArg_ParseTuple(args, "U", &word)) return NULL;
    Search s;
    int status = search_screened(self, &s, word);
    if (status == ABSENT) return PyErr_Occurred() ? NULL : PyTuple_New(0);
    return analyses(self->guesser, &s, status, word, FORM, Py_True);
}

static int screened_traverse(Screened *self, visitproc visit, void *arg) {
    Py_VISIT(self->given);
    return 0;
}

static void screened_dealloc(Screened *self) {
    PyObject_GC_UnTrack(self);
    Py_XDECREF(self->given);
    Py_XDECREF(self->analyzer);
    PyObject_GC_Del(self);
}

static PyTypeObject screened_type = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "fstmorph.runtime.walking._walker.Screened",
    .tp_basicsize = sizeof(Screened),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
    .tp_call = (ternaryfunc)screened_call,
    .tp_traverse = (traverseproc)screened_traverse,
    .tp_dealloc = (destructor)screened_dealloc,
};

static PyObject *walker_screened(Walker *self, PyObject *given) {
    if (!PyTuple_Check(given)) return PyErr_Format(PyExc_TypeError, "expected a Screen");
    Screened *made = (Screened *)PyType_GenericAlloc(&screened_type, 0);
    if (made == NULL) return NULL;
    made->given = Py_NewRef(given);
    made->analyzer = (Walker *)Py_NewRef(self);
    Screen *screen = &made->screen;
    PyObject *alphabet, *changes;
    int status = PyArg_ParseTuple(given, "O!UO!nnO", Py_TYPE(self), &made->guesser, &alphabet,
                                  &PyTuple_Type, &changes, &screen->shortest_first,
                                  &screen->shortest_last, &screen->has_pattern)
                     ? read_screen(screen, alphabet, changes)
                     : -1;
    if (status == FOUND) return (PyObject *)made;
    Py_DECREF(made);
    return status < 0 ? NULL : Py_NewRef(Py_None);
}

static int put_analysis(Output *out, PyObject *analysis) {
    PyObject *values[SLOT_COUNT] = {NULL};
    for (int slot = 0; Py_IS_TYPE(analysis, analysis_type) && slot < SLOT_COUNT; slot++)
        values[slot] = *(PyObject **)((char *)analysis + slot_offsets[slot]);
    for (int slot = FORM; slot <= CODE_TAG; slot++)
        if (check_word(values[slot] ? values[slot] : Py_None) < 0) return -1;
    return put_line(out, values[FORM], letters_of(values[LEMMA]),
                    values[LEXICAL_TAG], values[CODE_TAG], values[GUESSED] == Py_True);
}

static int put_unknown(Output *out, PyObject *unknown, PyObject *word) {
    PyObject *answer = PyObject_CallOneArg(unknown, word);
    if (answer == NULL) return -1;
    int result = 0;
    if (PyTuple_Check(answer)) {
        for (Py_ssize_t i = 0; result == 0 && i < PyTuple_GET_SIZE(answer); i++)
            result = put_analysis(out, PyTuple_GET_ITEM(answer, i));
    } else {
        result = check_word(answer) < 0 ? -1 : put_verbatim(out, answer);
    }
    Py_DECREF(answer);
    return result;
}

/* Close the search, and write its readings. */
static int put_found(const Walker *self, Output *out, Search *s, int status, PyObject *word,
                     int guessed) {
    int result = status < 0 ? -1 : 0;
    if (status < 0) fail(self, status);
    for (const Reading *r = s->readings; result == 0 && r < s->readings + s->count; r++) {
        Letters lemma = {PyUnicode_4BYTE_KIND, s->text + r->start, r->length};
        result = put_line(out, word, lemma, PyTuple_GET_ITEM(self->lexicals, r->lexical),
                          PyTuple_GET_ITEM(self->codes, r->code), guessed);
    }
    search_close(s);
    return result;
}

/* `screened` may be NULL. */
static int put_readings(const Walker *self, Output *out, PyObject *word, PyObject *unknown,
                        const Screened *screened) {
    if (check_word(word) < 0) return -1;
    Search s;
    search_open(&s, &self->tables, NULL);
    int status = search_word(&s, word, ANY_CASE);
    if (status != ABSENT) return put_found(self, out, &s, status, word, 0);
    search_close(&s);
    if (screened != NULL && (status = search_screened(screened, &s, word)) != ABSENT)
        return put_found(screened->guesser, out, &s, status, word, 1);
    return PyErr_Occurred() ? -1 : put_unknown(out, unknown, word);
}

static PyObject *walker_delaf(Walker *self, PyObject *args) {
    PyObject *words, *unknown, *given = Py_None;
    if (!PyArg_ParseTuple(args, "O!O|O", &PyList_Type, &words, &unknown, &given)) return NULL;
    const Screened *screened = Py_IS_TYPE(given, &screened_type) ? (Screened *)given : NULL;
    int result = 0;
    Output out = {NULL, 0, 0};
    for (Py_ssize_t i = 0; result == 0 && i < PyList_GET_SIZE(words); i++) {
        PyObject *word = Py_NewRef(PyList_GET_ITEM(words, i));
        result = put_readings(self, &out, word, unknown, screened);
        Py_DECREF(word);
    }
    PyObject *lines = result < 0 ? NULL : PyBytes_FromStringAndSize(out.bytes, (Py_ssize_t)out.used);
    PyMem_Free(out.bytes);
    return lines;
}

/* Move past the next separator, and return the length of the field before it; -1 if it has none. */
static Py_ssize_t field(const Py_UCS4 **at, const Py_UCS4 *end, Py_UCS4 separator) {
    for (const Py_UCS4 *start = *at; *at < end; ++*at)
        if (**at == separator) return (*at)++ - start;
    return -1;
}

static int number_field(const Py_UCS4 **at, const Py_UCS4 *end, uint32_t *number) {
    const Py_UCS4 *digits = *at;
    Py_ssize_t length = field(at, end, '\t');
    if (length < 1 || length > 6) return CORRUPTED;
    for (*number = 0; length--; digits++) {
        if (*digits < '0' || *digits > '9') return CORRUPTED;
        *number = *number * 10 + (*digits - '0');
    }
    return FOUND;
}

static int read_edits(Walker *self, PyObject *text) {
    const Py_UCS4 *at = self->edit_text = PyUnicode_AsUCS4Copy(text);
    if (at == NULL) return NO_MEMORY;
    const Py_UCS4 *end = at + PyUnicode_GET_LENGTH(text);
    size_t count = 0;
    for (const Py_UCS4 *letter = at; letter < end; letter++) count += *letter == '\n';
    Edit *edit = self->tables.edits = PyMem_Calloc(count + 1, sizeof(Edit));
    if (edit == NULL) return NO_MEMORY;
    for (; self->tables.edit_count < count; self->tables.edit_count++, edit++) {
        if (number_field(&at, end, &edit->drop) < 0 || number_field(&at, end, &edit->cut) < 0 ||
            number_field(&at, end, &edit->keep) < 0)
            return CORRUPTED;
        edit->prefix = at;
        Py_ssize_t prefix_length = field(&at, end, '\t');
        edit->suffix = at;
        Py_ssize_t suffix_length = field(&at, end, '\n');
        if ((size_t)prefix_length > MAX_WORD_LENGTH || (size_t)suffix_length > MAX_WORD_LENGTH)
            return CORRUPTED;
        edit->prefix_length = (uint32_t)prefix_length;
        edit->suffix_length = (uint32_t)suffix_length;
    }
    return FOUND;
}

static int check_texts(PyObject *tuple) {
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(tuple); i++)
        if (check_word(PyTuple_GET_ITEM(tuple, i)) < 0) return -1;
    return 0;
}

static PyObject *walker_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *name, *states, *arcs, *edits, *lexicals, *codes, *conversions;
    long long start;
    if (!PyArg_ParseTuple(args, "U(LOO)UO!O!O", &name, &start, &states, &arcs, &edits,
                          &PyTuple_Type, &lexicals, &PyTuple_Type, &codes, &conversions) ||
        check_texts(lexicals) < 0 || check_texts(codes) < 0)
        return NULL;
    Walker *self = (Walker *)type->tp_alloc(type, 0);
    if (self == NULL) return NULL;
    self->name = Py_NewRef(name);
    self->lexicals = Py_NewRef(lexicals);
    self->codes = Py_NewRef(codes);
    self->conversions = Py_NewRef(conversions);
    int status = start > UINT32_MAX ? CORRUPTED : read_edits(self, edits);
    if (status < 0) fail(self, status);
    if (status < 0 || PyObject_GetBuffer(states, &self->states, PyBUF_SIMPLE) < 0 ||
        PyObject_GetBuffer(arcs, &self->arcs, PyBUF_SIMPLE) < 0) {
        Py_DECREF(self);
        return NULL;
    }
    Fst fst = {self->states.buf, self->arcs.buf, (uint64_t)self->states.len / STATE_SIZE,
               (uint64_t)self->arcs.len / ARC_SIZE, start, NULL, 0};
    /* Pages of zeros cost nothing until a look-up writes to them. */
    if (fst.arc_count < UINT32_MAX) fst.hops = PyMem_Calloc(fst.arc_count + 1, sizeof(Hop));
    if (fst.hops == NULL) {
        Py_DECREF(self);
        return PyErr_NoMemory();
    }
    fst.first_common_letter = find_common_letters(&fst);
    self->tables.fst = fst;
    self->tables.lexical_count = (size_t)PyTuple_GET_SIZE(lexicals);
    self->tables.code_count = (size_t)PyTuple_GET_SIZE(codes);
    return (PyObject *)self;
}

static void walker_dealloc(Walker *self) {
    PyBuffer_Release(&self->states);
    PyBuffer_Release(&self->arcs);
    PyMem_Free(self->tables.fst.hops);
    PyMem_Free(self->tables.edits);
    PyMem_Free(self->edit_text);
    Py_XDECREF(self->name);
    Py_XDECREF(self->lexicals);
    Py_XDECREF(self->codes);
    Py_XDECREF(self->conversions);
    Py_TYPE(self)->tp_free((PyObject *)self);
}

#define METHOD(name, flags) {#name, (PyCFunction)(void (*)(void))walker_##name, flags, NULL}

static PyMethodDef walker_methods[] = {
    METHOD(analyze, METH_O),  METHOD(lemma, METH_O),  METHOD(guess, METH_O),
    METHOD(paradigm, METH_O), METHOD(starts, METH_O), METHOD(generate, METH_FASTCALL),
    METHOD(delaf, METH_VARARGS), METHOD(nearest, METH_VARARGS), METHOD(state, METH_O),
    METHOD(screened, METH_O), {NULL, NULL, 0, NULL}};

static PyTypeObject walker_type = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "fstmorph.runtime.walking._walker.Walker",
    .tp_basicsize = sizeof(Walker),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = walker_new,
    .tp_dealloc = (destructor)walker_dealloc,
    .tp_methods = walker_methods,
};

static PyObject *imported(const char *module_name, const char *name) {
    PyObject *module = PyImport_ImportModule(module_name);
    PyObject *value = module ? PyObject_GetAttrString(module, name) : NULL;
    Py_XDECREF(module);
    return value;
}

static int find_slots(void) {
    int fits = PyType_Check(analysis_type) &&
               analysis_type->tp_basicsize == sizeof(PyObject) + SLOT_COUNT * sizeof(PyObject *);
    for (int slot = 0; fits && slot < SLOT_COUNT; slot++) {
        PyObject *member = PyObject_GetAttrString((PyObject *)analysis_type, slot_names[slot]);
        fits = member != NULL && Py_IS_TYPE(member, &PyMemberDescr_Type);
        if (fits) slot_offsets[slot] = ((PyMemberDescrObject *)member)->d_member->offset;
        Py_XDECREF(member);
    }
    if (!fits) PyErr_SetString(PyExc_ImportError, "Analysis has changed; build the walker again");
    return fits ? 0 : -1;
}

static struct PyModuleDef module_definition = {
    PyModuleDef_HEAD_INIT, .m_name = "fstmorph.runtime.walking._walker", .m_size = -1};

PyMODINIT_FUNC PyInit__walker(void) {
    table_letters();
    archive_error = imported("fstmorph.errors", "ArchiveError");
    if (archive_error == NULL) return NULL;
    analysis_type = (PyTypeObject *)imported("fstmorph.runtime.analysis", "Analysis");
    if (analysis_type == NULL || find_slots() < 0 || PyType_Ready(&screened_type) < 0) return NULL;
    PyObject *module = PyModule_Create(&module_definition);
    if (module != NULL && PyModule_AddType(module, &walker_type) < 0) Py_CLEAR(module);
    return module;
}
