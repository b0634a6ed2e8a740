/* Write readings as DELAF lines in UTF-8, as formats/escapes.py does. */

typedef struct {
    char *bytes;
    size_t used, capacity;
} Output;

static int reserve(Output *out, size_t more) {
    if (out->used + more <= out->capacity) return 0;
    size_t capacity = 2 * (out->used + more);
    char *larger = PyMem_Realloc(out->bytes, capacity);
    if (larger == NULL) {
        PyErr_NoMemory();
        return -1;
    }
    out->bytes = larger;
    out->capacity = capacity;
    return 0;
}

/* Needs room for four bytes. */
static inline void put_letter(Output *out, Py_UCS4 letter) {
    char *at = out->bytes + out->used;
    if (letter < 0x80) {
        *at++ = (char)letter;
    } else if (letter < 0x800) {
        *at++ = (char)(0xC0 | letter >> 6);
        *at++ = (char)(0x80 | (letter & 0x3F));
    } else if (Py_UNICODE_IS_SURROGATE(letter)) {
        *at++ = '?';
    } else {
        if (letter < 0x10000) {
            *at++ = (char)(0xE0 | letter >> 12);
        } else {
            *at++ = (char)(0xF0 | letter >> 18);
            *at++ = (char)(0x80 | (letter >> 12 & 0x3F));
        }
        *at++ = (char)(0x80 | (letter >> 6 & 0x3F));
        *at++ = (char)(0x80 | (letter & 0x3F));
    }
    out->used = (size_t)(at - out->bytes);
}

static inline void put_word(Output *out, int kind, const void *letters, size_t length) {
    for (size_t i = 0; i < length; i++) {
        Py_UCS4 c = PyUnicode_READ(kind, letters, i);
        if (c < 0x80 && (c == '\\' || c == ',' || c == '.' || c == '=' ||
                         (i == 0 && (c == '/' || c == ' '))))
            put_letter(out, '\\');
        put_letter(out, c);
    }
}

/* Returns the last letter written. */
static inline Py_UCS4 put_text(Output *out, PyObject *text, int is_code) {
    Py_UCS4 c = 0;
    for (Py_ssize_t i = 0; i < PyUnicode_GET_LENGTH(text); i++) {
        c = PyUnicode_READ_CHAR(text, i);
        if (is_code && (c == '\\' || c == '+' || c == ':' || c == '/')) put_letter(out, '\\');
        put_letter(out, c);
    }
    return c;
}

static int put_line(Output *out, PyObject *form, const Py_UCS4 *lemma, size_t lemma_length,
                    PyObject *lexical, PyObject *code) {
    size_t form_length = (size_t)PyUnicode_GET_LENGTH(form);
    size_t tag_length = (size_t)(PyUnicode_GET_LENGTH(lexical) + PyUnicode_GET_LENGTH(code));
    if (reserve(out, 4 * (form_length + lemma_length + tag_length + 5)) < 0) return -1;
    put_word(out, PyUnicode_KIND(form), PyUnicode_DATA(form), form_length);
    put_letter(out, ',');
    put_word(out, PyUnicode_4BYTE_KIND, lemma, lemma_length);
    put_letter(out, '.');
    Py_UCS4 last = put_text(out, lexical, 0);
    if (PyUnicode_GET_LENGTH(code)) {
        put_letter(out, ':');
        last = put_text(out, code, 1);
    }
    if (Py_UNICODE_ISSPACE(last)) put_letter(out, '/');
    put_letter(out, '\n');
    return 0;
}
