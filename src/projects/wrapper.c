/* Goes around another project's scanner, in C or in C++, and gives runner.c one function to call.
 * It is no part of Prairie's own process. Its names all start with prairie_, since a project's
 * tokens may be macros of any other name.
 *
 * WRAPPER_BEFORE, if defined, names what must come before the scanner. WRAPPER_FUNCTION is the
 * scanner's function, WRAPPER_ARGUMENTS what it takes and WRAPPER_CLASS its class, if it has one.
 * Until those are known, preprocessing this file shows the declaration that tells them. */
#ifdef __cplusplus
#include <exception>
#include <iosfwd>
#include <type_traits>
extern "C" {
#endif
int prairie_next(void);
int prairie_owns(const void *);
int prairie_read(char *, int);
void prairie_match(int, int, char *, char **, char **, void *, int *);
void *prairie_room(void);
void prairie_give_up(const char *);
#ifdef __cplusplus
}

/* The parser would pass the scanner its arguments. This turns into a blank one of any type. */
struct prairie_blank {
    template <class T> static auto make(int) -> decltype(new T()) {
        return new T();
    }
    template <class T> static T *make(...) {
        return static_cast<T *>(prairie_room());
    }
    void *made;
    /* Not a stream, or the call would fit flex's own overloads of yylex as well. */
    template <class T, class Bare = std::remove_const_t<std::remove_pointer_t<T>>>
    using if_no_stream = std::enable_if_t<!std::is_same<Bare, std::istream>() &&
                                          !std::is_same<Bare, std::ostream>()>;
    template <class T, class = if_no_stream<T>> operator T *() {
        return static_cast<T *>(made = made ? made : (void *)make<T>(0));
    }
    template <class T, class = if_no_stream<T>> operator T &() {
        return *operator T *();
    }
};

/* A scanner returns a token's code, or else a whole symbol, whose number is passed on negated. */
template <class T> auto prairie_code(T &&token, int) -> decltype((int)token.kind()) {
    return -(int)token.kind();
}
template <class T> int prairie_code(T &&token, long) {
    return (int)token > 0 ? (int)token : 0;
}
#endif

#ifdef WRAPPER_REENTRANT
#define PRAIRIE_STATE(field) yyg->field
#else
#define PRAIRIE_STATE(field) field
#endif

/* The buffer that is read first gets the text; a scanner may open others for files of its own. */
#define PRAIRIE_INPUT(buffer, result, size)                                                        \
    if (prairie_owns(YY_CURRENT_BUFFER_LVALUE)) {                                                  \
        (result) = prairie_read(buffer, (int)(size));                                              \
    } else {                                                                                       \
        YY_INPUT(buffer, result, size);                                                            \
    }

#define YY_RULE_SETUP                                                                              \
    prairie_match(yy_act, (int)yyleng, prairie_owns(YY_CURRENT_BUFFER_LVALUE) ? yy_bp : 0,         \
                  &PRAIRIE_STATE(yy_c_buf_p), &YY_CURRENT_BUFFER_LVALUE->yy_ch_buf,                \
                  &PRAIRIE_STATE(yy_n_chars), &PRAIRIE_STATE(yy_start));                           \
    FLEX_RULE_SETUP

#ifdef WRAPPER_BEFORE
#include WRAPPER_BEFORE
#endif
#include "prairie-scanner-once.h"

#ifndef WRAPPER_FUNCTION
prairie_declaration YY_DECL;
#else

#ifdef WRAPPER_CLASS
#include <iostream>

/* Its constructor probably takes the streams that flex's does, or a driver, or nothing. */
struct prairie_part {
    template <class T, class = prairie_blank::if_no_stream<T>> operator T *() {
        return prairie_blank::make<T>(0);
    }
    template <class T, class = prairie_blank::if_no_stream<T>,
              class = std::enable_if_t<!std::is_pointer<T>() &&
                                       !std::is_same<const T, const WRAPPER_CLASS>()>>
    operator T &() {
        return *prairie_blank::make<T>(0);
    }
    operator std::istream *() {
        return &std::cin;
    }
    operator std::istream &() {
        return std::cin;
    }
    operator std::ostream *() {
        return &std::cerr;
    }
    operator std::ostream &() {
        return std::cerr;
    }
};

template <class T, class... Parts>
auto prairie_construct(int, Parts... parts) -> decltype(new T(parts...)) {
    return new T(parts...);
}
template <class T, class... Parts> T *prairie_construct(long, Parts... parts) {
    if constexpr (sizeof...(Parts) < 4) {
        return prairie_construct<T>(0, parts..., prairie_part());
    } else {
        static_assert(sizeof(T) == 0, "the scanner's class needs arguments that only main has");
    }
}
#endif

int prairie_next(void) {
#ifdef WRAPPER_REENTRANT
    static yyscan_t prairie_scanner;
    if (!prairie_scanner) {
        void *prairie_extra = prairie_room();
        yylex_init(&prairie_scanner);
        struct yyguts_t *prairie_guts = (struct yyguts_t *)prairie_scanner;
        if (sizeof prairie_guts->yyextra_r == sizeof prairie_extra) {
            memcpy(&prairie_guts->yyextra_r, &prairie_extra, sizeof prairie_extra);
        }
    }
#endif
#ifndef __cplusplus
    static long double prairie_blanks[16][4096];
    int prairie_token = WRAPPER_FUNCTION(WRAPPER_ARGUMENTS);
    return prairie_token > 0 ? prairie_token : 0;
#else
    static prairie_blank prairie_blanks[16];
    try {
#ifdef WRAPPER_CLASS
        static WRAPPER_CLASS *prairie_object = prairie_construct<WRAPPER_CLASS>(0);
        return prairie_code(prairie_object->WRAPPER_FUNCTION(WRAPPER_ARGUMENTS), 0);
#else
        return prairie_code(WRAPPER_FUNCTION(WRAPPER_ARGUMENTS), 0);
#endif
    } catch (const std::exception &prairie_problem) {
        prairie_give_up(prairie_problem.what());
    } catch (...) {
        prairie_give_up("it threw an exception");
    }
    return 0;
#endif
}
#endif
