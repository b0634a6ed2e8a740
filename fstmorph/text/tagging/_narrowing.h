/* Apply the context rules to a sentence, as constraints.py does. The tables are deciders.py's. */

enum { MARGIN = 3, MAX_SEARCH = 25 };

/* A rule's contexts, and a context's checks, run up to where the next one's begin. */
typedef struct {
    int32_t selects, target, first_context;
} Rule;

typedef struct {
    int32_t offset, test, of_all, wanted, limit, is_before; /* `limit` is -1 for none */
} Check;

typedef struct {
    Rule *rules;
    int32_t *first_checks;
    Check *checks;
    int rule_count, width; /* the words in a set of tests */
} Rules;

enum { OTHER_ROLE, TRANSPARENT_ROLE, PREDICATE_ROLE, BREAK_ROLE, NOMINAL_ROLE };

/* The labels are interned, so equal ones are the same object. */
typedef struct {
    PyObject *role, *coarse, *fine;
    int role_number;
    uint64_t passes[];
} Tag;

typedef struct {
    const Tag *tag;
    int place;
} Candidate;

/* `some` and `all` are the tests that some of the live candidates pass, and that all do. */
typedef struct {
    Candidate *live, only;
    int count, next_rule;
    const uint64_t *some, *all;
    uint64_t *owned;
    const Tag *chosen;
    PyObject *word, *lower, *signature;
} Token;

static void sum_up(Token *token, int width) {
    token->some = token->count > 1 ? token->owned : token->live[0].tag->passes;
    token->all = token->count > 1 ? token->owned + width : token->some;
    for (int i = 0; token->count > 1 && i < width; i++) {
        uint64_t some = 0, all = ~(uint64_t)0;
        for (int j = 0; j < token->count; j++) {
            some |= token->live[j].tag->passes[i];
            all &= token->live[j].tag->passes[i];
        }
        token->owned[i] = some;
        token->owned[width + i] = all;
    }
}

static inline int holds(const Token *token, int test, int of_all) {
    return has_bit(of_all ? token->all : token->some, test);
}

static void narrow(const Rules *r, Token *token, int number) {
    const Rule *rule = &r->rules[number];
    int kept = 0;
    for (int j = 0; j < token->count; j++)
        if (has_bit(token->live[j].tag->passes, rule->target) == rule->selects)
            token->live[kept++] = token->live[j];
    token->count = kept;
    token->next_rule = number + 1;
    sum_up(token, r->width);
}

static int is_found(const Check *c, const Token *tokens, Py_ssize_t length, Py_ssize_t place) {
    Py_ssize_t step = c->offset > 0 ? 1 : -1, end = place + step * MAX_SEARCH;
    for (; !holds(&tokens[place], c->test, c->of_all); place += step) {
        if (c->limit < 0 || holds(&tokens[place], c->limit, c->is_before) == c->is_before ||
            place == end || place < MARGIN || place >= length - MARGIN)
            return 0;
    }
    return 1;
}

enum { FAILS, MAY_HOLD, HOLDS };

/* Without `tokens`, only the checks of the token itself are made. */
static int try_rule(const Rules *r, int number, const Token *token, const Token *tokens,
                    Py_ssize_t length) {
    const Rule *rule = &r->rules[number];
    int best = FAILS;
    for (int context = rule->first_context; context < rule[1].first_context; context++) {
        int outcome = HOLDS;
        const Check *c = r->checks + r->first_checks[context];
        for (; outcome && c < r->checks + r->first_checks[context + 1]; c++) {
            if (c->offset == 0) outcome *= holds(token, c->test, c->of_all) == c->wanted;
            else if (tokens == NULL) outcome = MAY_HOLD;
            else outcome *= is_found(c, tokens, length, token - tokens + c->offset) == c->wanted;
        }
        if (outcome == HOLDS) return HOLDS;
        best |= outcome;
    }
    return best;
}

/* Without `tokens`, stop at the first rule that would have to see a neighbour. */
static void apply_rules(const Rules *r, Token *token, const Token *tokens, Py_ssize_t length) {
    for (int number = token->next_rule; token->count > 1 && number < r->rule_count; number++) {
        int target = r->rules[number].target;
        if (!has_bit(token->some, target) || has_bit(token->all, target)) continue;
        int outcome = try_rule(r, number, token, tokens, length);
        if (outcome == MAY_HOLD) return;
        if (outcome == HOLDS) narrow(r, token, number);
    }
}
