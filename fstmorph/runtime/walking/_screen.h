/* Tell the unlisted words that nothing but their ending can explain. See screens.py. */

enum { LONGEST_SCREENED = 60, LONGEST_CHANGE = 24, MOST_CHANGES = 1024, SHORTEST_SCREENED = 3 };

typedef struct {
    Py_UCS4 typed[LONGEST_CHANGE], meant[LONGEST_CHANGE];
    size_t typed_length, meant_length;
    int is_first, is_last, is_joint;
    PyObject *confirm;
} Change;

/* The changes are chained by the first letter that they look for: 1 more than an index, or 0. */
typedef struct {
    unsigned char in_alphabet[TABLED_LETTERS];
    uint16_t heads[TABLED_LETTERS], next[MOST_CHANGES];
    Change changes[MOST_CHANGES];
    Py_ssize_t shortest_first, shortest_last;
    PyObject *has_pattern;
} Screen;

/* ABSENT if it does not fit these tables, and -1 with an exception if it is malformed. */
static int read_screen(Screen *screen, PyObject *alphabet, PyObject *changes) {
    memset(screen->in_alphabet, 0, sizeof screen->in_alphabet);
    memset(screen->heads, 0, sizeof screen->heads);
    for (Py_ssize_t i = 0; i < PyUnicode_GET_LENGTH(alphabet); i++)
        if (PyUnicode_READ_CHAR(alphabet, i) < TABLED_LETTERS)
            screen->in_alphabet[PyUnicode_READ_CHAR(alphabet, i)] = 1;
    if (PyTuple_GET_SIZE(changes) > MOST_CHANGES) return ABSENT;
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(changes); i++) {
        Change *c = &screen->changes[i];
        PyObject *typed, *meant;
        if (!PyArg_Parse(PyTuple_GET_ITEM(changes, i), "(UUpppO)", &typed, &meant, &c->is_first,
                         &c->is_last, &c->is_joint, &c->confirm))
            return -1;
        c->typed_length = (size_t)PyUnicode_GET_LENGTH(typed);
        c->meant_length = (size_t)PyUnicode_GET_LENGTH(meant);
        if (!c->typed_length || c->typed_length > LONGEST_CHANGE || c->meant_length > LONGEST_CHANGE)
            return ABSENT;
        if (!PyUnicode_AsUCS4(typed, c->typed, LONGEST_CHANGE, 0) ||
            !PyUnicode_AsUCS4(meant, c->meant, LONGEST_CHANGE, 0))
            return -1;
        if (c->typed[0] >= TABLED_LETTERS) continue;
        screen->next[i] = screen->heads[c->typed[0]];
        screen->heads[c->typed[0]] = (uint16_t)(i + 1);
    }
    return FOUND;
}

/* Whether these small letters are a word, as they are or with capitals. A damaged archive says yes,
 * and so leaves the word to the slow path, which reports that. */
static int is_listed(const Tables *tables, const Py_UCS4 *small_word, size_t length, int mode) {
    Py_UCS4 word[LONGEST_SCREENED + LONGEST_CHANGE];
    for (size_t i = 0; i < length; i++)
        word[i] = mode == ANY_CASE ? capital_letter(small_word[i]) : small_word[i];
    Search s;
    search_open(&s, tables, NULL);
    Letters letters = {PyUnicode_4BYTE_KIND, word, length};
    int status = search_letters(&s, letters, mode);
    search_close(&s);
    return status != ABSENT;
}

/* -1 with an exception. */
static int is_true(PyObject *test, PyObject *text) {
    PyObject *answer = PyObject_CallOneArg(test, text);
    int result = answer == NULL ? -1 : PyObject_IsTrue(answer);
    Py_XDECREF(answer);
    return result;
}

/* Whether the change fits at this place, and gives a listed word if it needs to. */
static int may_change(const Screen *screen, const Tables *tables, const Change *c,
                      const Py_UCS4 *word, size_t length, size_t at) {
    size_t end = at + c->typed_length;
    if ((c->is_first && at) || end > length || (c->is_last && end < length) ||
        memcmp(word + at, c->typed, c->typed_length * sizeof *word))
        return 0;
    if (c->is_joint && ((Py_ssize_t)end < screen->shortest_first ||
                        (Py_ssize_t)(length - end) < screen->shortest_last))
        return 0;
    Py_UCS4 made[LONGEST_SCREENED + LONGEST_CHANGE];
    Py_UCS4 *rest = copy_letters(copy_letters(made, word, at), c->meant, c->meant_length);
    if (c->is_joint)
        return is_listed(tables, word + end, length - end, EXACT_CASE) &&
               is_listed(tables, made, (size_t)(rest - made), EXACT_CASE);
    rest = copy_letters(rest, word + end, length - end);
    return c->confirm == Py_None || is_listed(tables, made, (size_t)(rest - made), ANY_CASE);
}

/* 1 if something but its ending may explain the word, 0 if not, and -1 with an exception. */
static int is_suspect(const Screen *screen, const Tables *tables, PyObject *text) {
    Py_UCS4 word[LONGEST_SCREENED];
    size_t length = (size_t)PyUnicode_GET_LENGTH(text);
    if (length < SHORTEST_SCREENED || length > LONGEST_SCREENED) return 1;
    if (!PyUnicode_AsUCS4(text, word, LONGEST_SCREENED, 0)) return -1;
    for (size_t at = 0; at < length; at++) {
        if (word[at] >= TABLED_LETTERS || !screen->in_alphabet[word[at]]) return 1;
        if (at > 1 && word[at] == word[at - 1] && word[at] == word[at - 2]) return 1;
    }
    const PyObject *asked = NULL;
    for (size_t at = 0; at < length; at++) {
        for (size_t link = screen->heads[word[at]]; link; link = screen->next[link - 1]) {
            const Change *c = &screen->changes[link - 1];
            if (c->confirm == asked || !may_change(screen, tables, c, word, length, at)) continue;
            int result = c->confirm == Py_None ? 1 : is_true(c->confirm, text);
            if (result) return result;
            asked = c->confirm;
        }
    }
    return is_listed(tables, word, length, ANY_CASE) ? 1 : is_true(screen->has_pattern, text);
}
