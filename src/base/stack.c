#include "prairie/base/stack.h"

#include "prairie/base/escape.h"
#include "prairie/base/limits.h"
#include "prairie/base/memory.h"

#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

/* Kept free below the floor, for library calls and for the nodes between two checks. */
#define MARGIN_BYTES MEBIBYTE
#define SLACK_BYTES (4 * KIBIBYTE)
#define SHALLOW_BYTES (8 * MEBIBYTE)

#ifdef HAS_ADDRESS_SANITIZER /* which pads every frame */
#define LARGEST_STACK_BYTES (3 * LIMIT_STACK_BYTES)
#else
#define LARGEST_STACK_BYTES LIMIT_STACK_BYTES
#endif

volatile uintptr_t stack_floor;
volatile uintptr_t stack_slack;

static char *stack_memory;
static size_t stack_size;

/* makecontext passes only integers, so the job waits here. */
static struct {
    int (*work)(void *context);
    void *context;
    int result;
} job;

static size_t address_space(void) {
    struct rlimit limit;
    bool rationed = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return rationed ? limit.rlim_cur : SIZE_MAX;
}

/* Rationed space is shared out in sixteenths: six for the stack, eight for the heap, and two for
 * code, libraries and the collector's own tables. */
size_t stack_room_for_heap(void) {
    return address_space() / 2;
}

/* Far from where the system puts other mappings. Between two parts of the heap, the stack's
 * pointers to itself would look to the collector like stray ones, and it would shun so many pages
 * for their sake that it could run out. */
static void *quiet_address(void) {
    uintptr_t near_the_top = (uintptr_t)__builtin_frame_address(0);
    return (void *)(near_the_top / 4 / GIBIBYTE * GIBIBYTE); /* NOLINT(performance-no-int-to-ptr) */
}

/* Reserving costs nothing: the system supplies a page when it is first touched. */
static bool reserve_stack(void) {
    size_t share = address_space() / 16 * 6 / MEBIBYTE * MEBIBYTE;
    stack_size = share < LARGEST_STACK_BYTES ? share : LARGEST_STACK_BYTES;
    for (; stack_size >= 2 * MARGIN_BYTES; stack_size /= 2) {
        void *memory = mmap(quiet_address(), stack_size, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (memory != MAP_FAILED) {
            stack_memory = memory;
            /* Deep recursion is quicker on large pages, but most programs never leave the top. */
            madvise(memory, stack_size > SHALLOW_BYTES ? stack_size - SHALLOW_BYTES : 0,
                    MADV_HUGEPAGE);
            return true;
        }
    }
    return false;
}

static void do_job(void) {
    stack_forget_interrupt();
    memory_start(stack_memory + stack_size);
    job.result = job.work(job.context);
}

int stack_run(int (*work)(void *context), void *context) {
    static ucontext_t outside;
    static ucontext_t inside;
    job.work = work;
    job.context = context;
    if (!reserve_stack() || getcontext(&inside) != 0) {
        fputs("prairie: error: there is not enough memory to start\n", stderr);
        return STATUS_ERROR;
    }
    inside.uc_stack = (stack_t){.ss_sp = stack_memory, .ss_size = stack_size};
    inside.uc_link = &outside;
    makecontext(&inside, do_job, 0);
    swapcontext(&outside, &inside);
    return job.result;
}

bool stack_has_room(size_t bytes) {
    return (uintptr_t)__builtin_frame_address(0) > (uintptr_t)stack_memory + MARGIN_BYTES + bytes;
}

void stack_check_nesting(Span place) {
    if (!stack_has_room(0)) {
        escape_error(place, "the program is nested too deeply here");
    }
}

void stack_interrupt(void) {
    stack_floor = UINTPTR_MAX;
    stack_slack = 0;
}

static void note_interrupt(int signal_number) {
    (void)signal_number;
    stack_interrupt();
}

void stack_catch_interrupts(bool wanted) {
    struct sigaction action = {.sa_handler = wanted ? note_interrupt : SIG_DFL};
    sigaction(SIGINT, &action, NULL);
}

void stack_forget_interrupt(void) {
    stack_floor = (uintptr_t)stack_memory + MARGIN_BYTES;
    stack_slack = SLACK_BYTES;
}
