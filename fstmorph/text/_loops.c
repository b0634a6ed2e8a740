/* The loops that run once for each token of a text. Each has a twin in Python, which explains it. */

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

static inline int has_bit(const uint64_t *bits, int place) { return bits[place >> 6] >> (place & 63) & 1; }

static inline void set_bit(uint64_t *bits, int place) { bits[place >> 6] |= (uint64_t)1 << (place & 63); }

/* An aligned copy of a bytes object, with room for one more item of zeros. */
static void *copy_of(PyObject *bytes) {
    void *copy = PyMem_Calloc((size_t)PyBytes_GET_SIZE(bytes) + 64, 1);
    if (copy == NULL) return PyErr_NoMemory();
    return memcpy(copy, PyBytes_AS_STRING(bytes), (size_t)PyBytes_GET_SIZE(bytes));
}

static int malformed(void) {
    PyErr_SetString(PyExc_ValueError, "the tables are malformed");
    return -1;
}

#include "_matching.h"
#include "_splitting.h"
#include "tagging/_narrowing.h"
#include "tagging/_scoring.h"
#include "tagging/_deciding.h"

static PyMethodDef functions[] = {{"tokens", split_tokens, METH_VARARGS, NULL}, {NULL, NULL, 0, NULL}};

static struct PyModuleDef module_definition = {
    PyModuleDef_HEAD_INIT, .m_name = "fstmorph.text._loops", .m_size = -1, .m_methods = functions};

PyMODINIT_FUNC PyInit__loops(void) {
    if (intern_names() < 0) return NULL;
    PyObject *module = PyModule_Create(&module_definition);
    if (module != NULL &&
        (PyModule_AddType(module, &decider_type) < 0 || PyModule_AddType(module, &matcher_type) < 0))
        Py_CLEAR(module);
    return module;
}
