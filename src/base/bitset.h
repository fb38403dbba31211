/* Sets of small integers as arrays of words. The caller owns the array and knows its length. */
#ifndef BASE_BITSET_H
#define BASE_BITSET_H

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t Word;
enum { WORD_BITS = 64 };

static inline int bitset_words(int size)
{
    return (size + WORD_BITS - 1) / WORD_BITS;
}

static inline bool bitset_has(const Word *set, int member)
{
    return set[(unsigned)member / WORD_BITS] >> ((unsigned)member % WORD_BITS) & 1;
}

static inline void bitset_add(Word *set, int member)
{
    set[(unsigned)member / WORD_BITS] |= (Word)1 << ((unsigned)member % WORD_BITS);
}

static inline void bitset_remove(Word *set, int member)
{
    set[(unsigned)member / WORD_BITS] &= ~((Word)1 << ((unsigned)member % WORD_BITS));
}

/* Takes the least member out of `*bits`, a non-empty copy of word number `word`. */
static inline int bitset_take(Word *bits, int word)
{
    int member = word * WORD_BITS + __builtin_ctzll(*bits);
    *bits &= *bits - 1;
    return member;
}

#endif
