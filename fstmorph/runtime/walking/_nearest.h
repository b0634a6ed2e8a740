/* The listed words within two edits of a typed one. The twin of nearest.py, which explains it. */

enum { MOST_EDITS = 2, LONGEST_TYPED = 64, MOST_COSTED_LETTERS = 250, MOST_VISITS = 20000000 };
enum { WIDEST_GAP = 18 };

typedef struct {
    Search *found; /* its readings are the best words so far, in order; its spelling, the path */
    Py_UCS4 typed[LONGEST_TYPED];
    size_t length, limit;
    const Py_UCS4 *letters;
    size_t other, nothing; /* the rows and columns after those of the letters */
    const unsigned char *table;
    unsigned char tabled[TABLED_LETTERS], rows[LONGEST_TYPED];
    double capital, bound;
} Nearest;

static inline size_t row_of(const Nearest *n, Py_UCS4 letter) {
    if (letter < TABLED_LETTERS) return n->tabled[letter];
    size_t row = 0;
    while (row < n->other && n->letters[row] != letter) row++;
    return row;
}

static inline double cost_of(const Nearest *n, size_t typed, size_t meant) {
    return n->table[typed * (n->nothing + 1) + meant] / 8.0;
}

static int least_weight(Search *s, Place place, int depth, double *least) {
    if (depth == LABELS_IN_A_READING) {
        double weight = final_weight(&s->tables->fst, place);
        if (weight < *least) *least = weight;
        return FOUND;
    }
    Arcs arcs;
    if (reading_arcs(&s->tables->fst, place.state, &arcs) == CORRUPTED) return CORRUPTED;
    if ((s->steps_left -= arcs.count) < 0) return CORRUPTED;
    for (const unsigned char *arc = arcs.first; arcs.count--; arc += ARC_SIZE)
        if (least_weight(s, follow(place, arc), depth + 1, least) == CORRUPTED) return CORRUPTED;
    return FOUND;
}

static int compare_text(const Search *s, const Reading *old, size_t length) {
    for (size_t i = 0; i < length && i < old->length; i++)
        if (s->text[old->start + i] != s->spelling[i])
            return s->text[old->start + i] < s->spelling[i] ? -1 : 1;
    return (old->length > length) - (old->length < length);
}

/* Put the path among the best, if it is a word. */
static int offer(Nearest *n, Place place, size_t length, double cost) {
    Search *s = n->found;
    double total = INFINITY;
    if (least_weight(s, place, 0, &total) == CORRUPTED) return CORRUPTED;
    total += cost;
    if (!isfinite(total) || total > n->bound) return FOUND;
    if (make_room(s, length) == NO_MEMORY) return NO_MEMORY;
    s->steps_left -= (long)s->count / 16;
    size_t at = 0;
    while (at < s->count && compare_text(s, &s->readings[at], length)) at++;
    if (at < s->count && s->readings[at].weight <= total) return FOUND;
    if (at == s->count) s->count++;
    for (; at > 0; at--) {
        const Reading *before = &s->readings[at - 1];
        if (before->weight < total || (before->weight == total && compare_text(s, before, length) < 0))
            break;
        s->readings[at] = *before;
    }
    Reading word = {total, 0, 0, (uint32_t)s->text_used, (uint32_t)length};
    s->readings[at] = word;
    copy_letters(s->text + s->text_used, s->spelling, length);
    s->text_used += length;
    if (s->count > n->limit) s->count = n->limit;
    n->bound = s->readings[0].weight + WIDEST_GAP;
    if (s->count == n->limit) n->bound = fmin(n->bound, s->readings[s->count - 1].weight);
    return FOUND;
}

/* With no edit left, the rest must be spelt as it was typed. */
static inline int finish(Nearest *n, Place place, size_t position, size_t depth, double cost) {
    for (; position < n->length; position++) {
        int status = step(&n->found->tables->fst, &place, n->typed[position]);
        if (status != FOUND || cost + place.weight > n->bound) return status;
        n->found->spelling[depth++] = n->typed[position];
    }
    return offer(n, place, depth, cost);
}

static int visit(Nearest *n, Place place, size_t position, size_t depth, double cost, int edits);

static inline int go_on(Nearest *n, Place place, size_t position, size_t depth, double cost,
                        int edits) {
    if (cost + place.weight > n->bound) return ABSENT;
    return edits ? visit(n, place, position, depth, cost, edits)
                 : finish(n, place, position, depth, cost);
}

/* `position` letters of the typed word have become `depth` letters of the path. */
static int visit(Nearest *n, Place place, size_t position, size_t depth, double cost, int edits) {
    Search *s = n->found;
    const Fst *fst = &s->tables->fst;
    const Py_UCS4 *rest = n->typed + position;
    size_t left = n->length - position, row = left ? n->rows[position] : n->nothing;
    Arcs arcs;
    if (arcs_of(fst, place.state, &arcs) == CORRUPTED) return CORRUPTED;
    if ((s->steps_left -= (long)arcs.count + 1) < 0) return CORRUPTED;
    int status;
    if (left) {
        double extra = cost_of(n, row, position && rest[0] == rest[-1] ? row : n->nothing);
        status = go_on(n, place, position + 1, depth, cost + extra, edits - 1);
    } else {
        status = offer(n, place, depth, cost);
    }
    Py_UCS4 last = depth ? s->spelling[depth - 1] : 0;
    for (const unsigned char *arc = arcs.first; status >= 0 && arcs.count--; arc += ARC_SIZE) {
        Py_UCS4 letter = read_u32(arc);
        if (letter > 0x10FFFF) break;
        Py_UCS4 lower = small_letter(letter);
        size_t column = row_of(n, lower);
        int is_typed = left && lower == rest[0], may_swap = left > 1 && !is_typed && lower == rest[1];
        double paid = lower == letter ? cost : cost + n->capital;
        double instead = is_typed ? paid : left ? paid + cost_of(n, row, column) : INFINITY;
        double missing = paid + cost_of(n, letter == last ? column : n->nothing, column);
        /* Most arcs end here, before their target has been fetched from memory. */
        double room = n->bound - place.weight - read_float(arc + 8);
        if (instead > room && missing > room && !may_swap) continue;
        Place next = place;
        if (take(fst, &next, arc_index(fst, arc)) == CORRUPTED) return CORRUPTED;
        s->spelling[depth] = letter;
        if (left) status = go_on(n, next, position + 1, depth + 1, instead, edits - !is_typed);
        if (status >= 0) status = go_on(n, next, position, depth + 1, missing, edits - 1);
        if (status >= 0 && may_swap && (status = step(fst, &next, rest[0])) == FOUND) {
            s->spelling[depth + 1] = rest[0];
            paid += cost_of(n, n->nothing, n->nothing);
            status = go_on(n, next, position + 2, depth + 2, paid, edits - 1);
        }
    }
    return status;
}

/* All of `n` but the rows has been filled in. */
static int search_nearest(Nearest *n) {
    const Fst *fst = &n->found->tables->fst;
    memset(n->tabled, (int)n->other, sizeof n->tabled);
    for (size_t row = n->other; row--;)
        if (n->letters[row] < TABLED_LETTERS) n->tabled[n->letters[row]] = (unsigned char)row;
    for (size_t i = 0; i < n->length; i++) n->rows[i] = (unsigned char)row_of(n, n->typed[i]);
    n->found->steps_left = MOST_VISITS;
    Place start;
    int status = enter(fst, &start);
    /* The words one edit away set a bound that spares most of the wider search. */
    for (int edits = 1; status >= 0 && edits <= MOST_EDITS; edits++)
        status = visit(n, start, 0, 0, 0.0, edits);
    Search *s = n->found;
    while (s->count && s->readings[s->count - 1].weight > n->bound) s->count--;
    return status;
}
