/* Files built into the program, so that an installed Prairie needs to find none of its own. */
#pragma once

/* Defines `name` as the contents of the file, with a zero byte after them. The assembler reads the
 * file, relative to the project's root, so the Makefile must list it as a prerequisite. */
#define EMBED_FILE(name, path)                                                                     \
    __asm__(".pushsection .rodata\n"                                                               \
            ".globl " #name "\n"                                                                   \
            ".hidden " #name "\n" #name ":\n"                                                      \
            ".incbin \"" path "\"\n"                                                               \
            ".byte 0\n"                                                                            \
            ".popsection\n");                                                                      \
    extern const char name[] /* NOLINT(bugprone-macro-parentheses): it declares the name */
