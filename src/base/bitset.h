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

/* Or -1. */
static inline int bitset_first_common(const Word *one, const Word *other, int words)
{
    for (int w = 0; w < words; w++)
        if (one[w] & other[w])
            return w * WORD_BITS + __builtin_ctzll(one[w] & other[w]);
    return -1;
}

/* A loop over the members of a set, whose word number `w` is the expression `word`. That is read
 * when its turn comes. Leave the loop by `return` and not by `break`. */
#define FOR_MEMBERS(member, w, words, word)                                                        \
    for (int(w) = 0, (member) = 0; (w) < (words); (w)++)                                           \
        for (Word left_ = (word); left_ && ((member) = bitset_take(&left_, w), true);)

#endif
