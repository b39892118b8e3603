/* The words of column headers. Each list is set apart by spaces, and spelt in small letters
 * without accents or inner spaces. A plain list is compared with a whole header, "words" with each
 * word of it, and "parts" may stand anywhere in it. */
#ifndef PCLBAR_INPUT_VOCABULARY_H
#define PCLBAR_INPUT_VOCABULARY_H

enum { VOCABULARY_RANKS = 4 };

typedef struct {
    const char *barcode, *barcode_parts, *secondary_words, *about_barcode_words;
    const char *product_number, *free_text, *foreign_words, *foreign_parts;
    const char *names[VOCABULARY_RANKS], *name_parts, *not_name_parts; /* the best first */
    const char *prices[VOCABULARY_RANKS], *price_parts, *selling_price_words, *selling_parts;
    const char *side_price_words,
        *side_price_parts;               /* an offer, a former price, a price per kilo */
    const char *cost_words, *cost_parts; /* money that no customer should see */
    const char *other_money_words;       /* no price, unless the header also says so */
    const char *with_tax_words, *with_tax_parts, *without_tax_words, *without_tax_parts;
    const char *others, *total_words;
} header_vocabulary;

extern const header_vocabulary vocabulary;

#endif
