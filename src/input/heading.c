#include "input/heading.h"

#include "base/utf8.h"
#include "input/fold.h"
#include "input/vocabulary.h"

enum { LONGEST_HEADER_BYTES = 160, FIRST_WIDE_CHARACTER = 0x2E80 };

/* A header in small letters without accents. */
typedef struct {
    char words[2 * LONGEST_HEADER_BYTES + 3]; /* with a space before and after each */
    char joined[LONGEST_HEADER_BYTES + 1];    /* with none */
    char stem[LONGEST_HEADER_BYTES + 1];      /* nor digits, nor a remark in brackets */
    bool has_remark;
} spelling;

typedef enum { CLASS_GAP, CLASS_DIGIT, CLASS_SMALL, CLASS_CAPITAL, CLASS_WIDE } letter_class;

static uint32_t simplify(uint32_t c)
{
    static const char latin1[] = "aaaaaaaceeeeiiiidnooooo ouuuuy saaaaaaaceeeeiiiidnooooo ouuuuy y";
    static const char extended[] =
        "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
        "lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
    if (c >= 0xC0 && c < 0x180)
        return (uint32_t)(c < 0x100 ? latin1[c - 0xC0] : extended[c - 0x100]);
    if ((c >= 'A' && c <= 'Z') || (c >= 0x391 && c <= 0x3A9) || (c >= 0x410 && c <= 0x42F))
        return c + 0x20;
    return c >= 0x400 && c < 0x410 ? c + 0x50 : c;
}

static letter_class class_of(uint32_t c)
{
    if (c >= 0xC0)
        return c >= FIRST_WIDE_CHARACTER ? CLASS_WIDE : c >= 0x2000 ? CLASS_GAP : CLASS_SMALL;
    if (c >= 'A' && c <= 'Z')
        return CLASS_CAPITAL;
    if (c >= '0' && c <= '9')
        return CLASS_DIGIT;
    return c >= 'a' && c <= 'z' ? CLASS_SMALL : CLASS_GAP;
}

static void spell(span text, spelling *out)
{
    *out = (spelling){0};
    size_t words = 0, joined = 0, stem = 0;
    letter_class last = CLASS_GAP;
    for (size_t at = 0; at < text.length && text.length <= LONGEST_HEADER_BYTES;) {
        const char ascii = fold_at(text, at);
        const uint32_t wide = utf8_next(text, &at);
        const uint32_t c = ascii == FOLD_OTHER ? wide : (uint32_t)ascii;
        const letter_class class = wide == UTF8_REPLACEMENT ? CLASS_GAP : class_of(c);
        out->has_remark |= stem > 0 && (c == '(' || c == '[');
        if (class != CLASS_GAP) {
            if (class != last && !(last == CLASS_CAPITAL && class == CLASS_SMALL))
                out->words[words++] = ' ';
            words += utf8_encode(simplify(c), out->words + words);
            joined += utf8_encode(simplify(c), out->joined + joined);
            if (class != CLASS_DIGIT && !out->has_remark)
                stem += utf8_encode(simplify(c), out->stem + stem);
        }
        last = class;
    }
    out->words[words] = ' ';
}

static bool is_listed(const char *text, const char *list)
{
    const size_t length = strlen(text);
    for (const char *at = list; length > 0 && (at = strstr(at, text)); at++)
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}

static bool has_word(const spelling *self, const char *list)
{
    char word[sizeof self->words];
    for (span rest = span_of(self->words); rest.length > 0;) {
        const span next = span_split(&rest, ' ');
        memcpy(word, next.bytes, next.length);
        word[next.length] = '\0';
        if (is_listed(word, list))
            return true;
    }
    return false;
}

static bool has_part(const spelling *self, const char *list)
{
    const size_t length = strlen(self->joined);
    for (span rest = span_of(list); rest.length > 0;) {
        const span part = span_split(&rest, ' ');
        if (memmem(self->joined, length, part.bytes, part.length))
            return true;
    }
    return false;
}

static bool is(const spelling *self, const char *list)
{
    return is_listed(self->stem, list);
}

static code_rank rank_as_code(const spelling *self, const field_judge *judge)
{
    spelling symbology;
    spell(span_of(judge->name ? judge->name : ""), &symbology);
    if (self->joined[0] != '\0' && strcmp(self->joined, symbology.joined) == 0)
        return CODE_SYMBOLOGY;
    if (strcmp(self->joined, "isbn13") == 0 && strcmp(symbology.joined, "isbn") == 0)
        return CODE_SYMBOLOGY;
    const bool secondary = has_word(self, vocabulary.secondary_words);
    if (is(self, vocabulary.barcode) || is(self, vocabulary.barcode_parts))
        return secondary ? CODE_SECONDARY : CODE_BARE;
    if (has_word(self, vocabulary.barcode) || has_part(self, vocabulary.barcode_parts)) {
        if (has_word(self, vocabulary.about_barcode_words))
            return CODE_UNKNOWN;
        return secondary ? CODE_SECONDARY : CODE_IN_PART;
    }
    if (is(self, vocabulary.product_number) || has_word(self, "sku") ||
        (judge->free_text && is(self, vocabulary.free_text)))
        return CODE_GENERIC;
    if (has_word(self, vocabulary.foreign_words) || has_part(self, vocabulary.foreign_parts))
        return CODE_FOREIGN;
    return has_word(self, "id") ? CODE_INTERNAL : CODE_UNKNOWN;
}

/* The first list that holds the header gives the highest rank; 1 is left for a mere part of it. */
static int rank_in(const spelling *self, const char *const lists[VOCABULARY_RANKS])
{
    for (int i = 0; i < VOCABULARY_RANKS; i++)
        if (is(self, lists[i]))
            return VOCABULARY_RANKS + 1 - i;
    return 0;
}

static bool has_any(const spelling *self, const char *words, const char *parts)
{
    return has_word(self, words) || has_part(self, parts);
}

static int rank_as_name(const spelling *self)
{
    const int whole = rank_in(self, vocabulary.names);
    return whole > 0 ? whole
                     : has_part(self, vocabulary.name_parts) &&
                           !has_part(self, vocabulary.not_name_parts);
}

/* Returns true if the whole header is a usual one for a price. */
static bool read_price(const spelling *self, heading *out)
{
    enum { SELLING_RANK = VOCABULARY_RANKS + 1 };
    const int whole = rank_in(self, vocabulary.prices);
    const bool abbreviated = has_word(self, vocabulary.selling_price_words);
    const bool says_price = whole > 0 || abbreviated || has_part(self, vocabulary.price_parts);
    out->no_price =
        has_any(self, vocabulary.cost_words, vocabulary.cost_parts) ||
        (whole == 0 && has_any(self, vocabulary.side_price_words, vocabulary.side_price_parts)) ||
        (!says_price && has_word(self, vocabulary.other_money_words));
    if (out->no_price || !says_price)
        return whole > 0;
    out->tax = has_any(self, vocabulary.without_tax_words, vocabulary.without_tax_parts)
                   ? -1
                   : has_any(self, vocabulary.with_tax_words, vocabulary.with_tax_parts);
    if (whole > 0)
        out->price = whole;
    else if (abbreviated || has_part(self, vocabulary.selling_parts))
        out->price = SELLING_RANK;
    else
        out->price = out->tax > 0 ? SELLING_RANK - 1 : 1;
    return whole > 0;
}

heading heading_read(span text, const field_judge *judge)
{
    spelling self;
    spell(text, &self);
    heading out = {.code = rank_as_code(&self, judge), .labels = is(&self, "labels copies")};
    out.sole_code = out.code >= CODE_BARE && !self.has_remark;
    out.name = out.code < CODE_SECONDARY ? rank_as_name(&self) : 0;
    const bool usual_price = out.code < CODE_SECONDARY && read_price(&self, &out);
    out.known =
        out.code >= CODE_BARE ||
        (out.code == CODE_GENERIC &&
         (!has_word(&self, "sku") || is(&self, "sku variantsku productsku itemsku sellersku"))) ||
        out.name > 1 || usual_price || out.labels || is(&self, vocabulary.others);
    return out;
}

bool heading_matches(span text, span wanted)
{
    spelling first, second;
    spell(text, &first);
    spell(wanted, &second);
    return first.joined[0] != '\0' && strcmp(first.joined, second.joined) == 0;
}

bool heading_is_total(span text)
{
    spelling self;
    spell(utf8_cut(text, LONGEST_HEADER_BYTES), &self);
    const bool whole = is(&self, vocabulary.total_words);
    char *second = strchr(self.words + 1, ' ');
    if (second)
        *second = '\0';
    return whole || is_listed(self.words + 1, vocabulary.total_words);
}
