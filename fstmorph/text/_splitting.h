/* Cut a text into tokens as the expression of token_shapes.py does, and ask that expression only
 * about the tokens that are not plain. */

enum { TABLED = 0x530, LONGEST_PLAIN_WORD = 61 };

typedef struct {
    int kind;
    const void *data;
    Py_ssize_t length;
    const unsigned char *alphabet; /* by code point, 1 for a letter in either case */
} Text;

static inline Py_UCS4 letter_at(const Text *t, Py_ssize_t at) {
    return at < t->length ? PyUnicode_READ(t->kind, t->data, at) : 0;
}

static inline int is_letter_at(const Text *t, Py_ssize_t at) {
    Py_UCS4 letter = letter_at(t, at);
    return letter < TABLED ? t->alphabet[letter] : 0;
}

static inline int is_space_at(const Text *t, Py_ssize_t at) {
    return !is_letter_at(t, at) && Py_UNICODE_ISSPACE(letter_at(t, at));
}

/* The end of a plain word, a comma or a full stop that starts here; 0 if none does. */
static Py_ssize_t plain_end(const Text *t, Py_ssize_t start) {
    Py_ssize_t end = start;
    while (end - start < LONGEST_PLAIN_WORD && is_letter_at(t, end)) end++;
    Py_UCS4 next = letter_at(t, end);
    int is_mark = next == ',' || (next == '.' && is_space_at(t, end + 1));
    if (end == start) return (start + 1) * is_mark;
    return end * (is_mark || is_space_at(t, end) || (next && next < 0x80 && strchr("\"()!?;&", (int)next)));
}

static Py_ssize_t matched_end(PyObject *match, PyObject *text, Py_ssize_t start) {
    PyObject *found = PyObject_CallFunction(match, "On", text, start);
    PyObject *end = found ? PyObject_CallMethod(found, "end", NULL) : NULL;
    Py_ssize_t place = end ? PyLong_AsSsize_t(end) : -1;
    Py_XDECREF(found);
    Py_XDECREF(end);
    return PyErr_Occurred() ? -1 : place > start ? place : malformed();
}

static int append_new(PyObject *list, PyObject *item) {
    int status = item ? PyList_Append(list, item) : -1;
    Py_XDECREF(item);
    return status;
}

static PyObject *split_tokens(PyObject *module, PyObject *args) {
    PyObject *text, *alphabet, *match;
    if (!PyArg_ParseTuple(args, "USO", &text, &alphabet, &match)) return NULL;
    if (PyBytes_GET_SIZE(alphabet) != TABLED) return malformed(), NULL;
    Text t = {PyUnicode_KIND(text), PyUnicode_DATA(text), PyUnicode_GET_LENGTH(text),
              (const unsigned char *)PyBytes_AS_STRING(alphabet)};
    PyObject *forms = PyList_New(0), *gaps = PyList_New(0), *starts = PyList_New(0), *result = NULL;
    int status = forms && gaps && starts ? 0 : -1;
    Py_ssize_t start = 0;
    while (is_space_at(&t, start)) start++;
    while (status == 0 && start < t.length) {
        Py_ssize_t end = plain_end(&t, start);
        if (end == 0) end = matched_end(match, text, start);
        Py_ssize_t next = end;
        while (end > 0 && is_space_at(&t, next)) next++;
        if (end < 0 || append_new(forms, PyUnicode_Substring(text, start, end)) < 0 ||
            append_new(gaps, PyUnicode_Substring(text, end, next)) < 0 ||
            append_new(starts, PyLong_FromSsize_t(start)) < 0)
            status = -1;
        start = next;
    }
    if (status == 0) result = PyTuple_Pack(3, forms, gaps, starts);
    Py_XDECREF(forms);
    Py_XDECREF(gaps);
    Py_XDECREF(starts);
    return result;
}
