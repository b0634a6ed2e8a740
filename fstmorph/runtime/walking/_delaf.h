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

/* These write at `at`, which must have room for four bytes a letter, and return the new end. */

static inline char *put_letter(char *at, Py_UCS4 letter) {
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
    return at;
}

static inline char *put_word(char *at, Letters word) {
    size_t i = 0;
    /* Letters of two bytes, such as Cyrillic ones, need no escape. */
    for (; word.kind != PyUnicode_1BYTE_KIND && i < word.length; i++) {
        Py_UCS4 c = word.kind == PyUnicode_2BYTE_KIND ? ((const Py_UCS2 *)word.data)[i]
                                                      : ((const Py_UCS4 *)word.data)[i];
        if (c - 0x80 >= 0x780) break;
        *at++ = (char)(0xC0 | c >> 6);
        *at++ = (char)(0x80 | (c & 0x3F));
    }
    for (; i < word.length; i++) {
        Py_UCS4 c = PyUnicode_READ(word.kind, word.data, i);
        if (c < 0x80 && (c == '\\' || c == ',' || c == '.' || c == '=' ||
                         (i == 0 && (c == '/' || c == ' '))))
            *at++ = '\\';
        at = put_letter(at, c);
    }
    return at;
}

static inline char *put_text(char *at, Letters text, int is_code) {
    for (size_t i = 0; i < text.length; i++) {
        Py_UCS4 c = PyUnicode_READ(text.kind, text.data, i);
        if (is_code && (c == '\\' || c == '+' || c == ':' || c == '/')) *at++ = '\\';
        at = put_letter(at, c);
    }
    return at;
}

static int put_line(Output *out, PyObject *word, Letters lemma, PyObject *lexical_tag,
                    PyObject *code_tag, int guessed) {
    static const char comment[] = "/guessed";
    Letters form = letters_of(word), lexical = letters_of(lexical_tag), code = letters_of(code_tag);
    size_t letters = form.length + lemma.length + lexical.length + code.length;
    if (reserve(out, 4 * letters + 4 + sizeof comment) < 0) return -1;
    char *at = put_word(out->bytes + out->used, form);
    *at++ = ',';
    at = put_word(at, lemma);
    *at++ = '.';
    if (PyUnicode_IS_ASCII(lexical_tag)) at = (char *)memcpy(at, lexical.data, lexical.length) + lexical.length;
    else at = put_text(at, lexical, 0);
    if (code.length) *at++ = ':';
    at = put_text(at, code, 1);
    Letters last = code.length ? code : lexical;
    if (guessed) {
        at = (char *)memcpy(at, comment, sizeof comment - 1) + sizeof comment - 1;
    } else if (last.length && Py_UNICODE_ISSPACE(PyUnicode_READ(last.kind, last.data, last.length - 1))) {
        *at++ = '/';
    }
    *at++ = '\n';
    out->used = (size_t)(at - out->bytes);
    return 0;
}

static int put_verbatim(Output *out, PyObject *text) {
    if (reserve(out, 4 * (size_t)PyUnicode_GET_LENGTH(text) + 1) < 0) return -1;
    out->used = (size_t)(put_text(out->bytes + out->used, letters_of(text), 0) - out->bytes);
    return 0;
}
