#include "prairie/languages/session.h"

#include "prairie/base/output.h"
#include "prairie/base/stack.h"
#include "prairie/eval/resolve.h"
#include "prairie/runtime/integer.h"

typedef struct {
    Session *session;
    Span input;
    bool runs;
    Echo echo;
    Value result;
} Job;

static const Function *compile(Machine *machine, Span input, Diagnostics *errors) {
    const Session *session = machine->owner;
    Node *tree = language_read(session->language, input, errors);
    if (diagnostics_have_error(errors)) {
        return NULL;
    }
    const Function *program = resolve_program(machine, tree, errors);
    diagnostics_sort(errors);
    return program;
}

Session *session_new(const Language *language, Strings arguments, bool is_plain) {
    Session *session = NEW(Session);
    session->language = language;
    session->machine =
        (Machine){&language->dialect, compile, session, is_plain, .arguments = arguments};
    if (language->define_globals) {
        language->define_globals(&session->machine);
    }
    return session;
}

static void echo_value(const Language *language, Value value) {
    if (value.tag != VALUE_NOTHING) {
        Text text = {0};
        text_add(&text, language->echo_prefix ? language->echo_prefix : "");
        print_value(&text, value, &language->dialect.style);
        text_add(&text, "\n");
        output_text(&text);
    }
}

static void echo_item(void *context, const Node *item, Value value) {
    const Job *job = context;
    if (job->echo == ECHO_ALL || (job->echo == ECHO_EXPRESSIONS && item->kind != NODE_DEFINE)) {
        echo_value(job->session->language, value);
    }
}

static void do_job(void *context) {
    Job *job = context;
    Escape failure = {.status = STATUS_ERROR};
    const Function *program = compile(&job->session->machine, job->input, &failure.errors);
    if (!program) {
        escape_with(failure);
    }
    diagnostics_print(&failure.errors); /* warnings */
    if (job->runs) {
        stack_catch_interrupts(true);
        job->result = machine_run(program, NULL, NULL, echo_item, job);
        if (job->echo == ECHO_LAST) {
            echo_value(job->session->language, job->result);
        }
    }
}

static int status_of_result(const Session *session, Value result) {
    enum { STATUS_RANGE = 256 };
    if (session->language->result_is_status && value_is_integer(result)) {
        return (int)integer_arithmetic(OP_MODULO, result, value_integer(STATUS_RANGE)).integer;
    }
    return session->machine.status;
}

static int finish_job(Job job) {
    Escape escape;
    if (escape_try(do_job, &job, &escape)) {
        return status_of_result(job.session, job.result);
    }
    diagnostics_print(&escape.errors);
    return escape.status;
}

int session_check(Session *session, Source *source) {
    return finish_job((Job){session, source_program(source), .runs = false});
}

int session_run_file(Session *session, Source *source) {
    return finish_job(
        (Job){session, source_program(source), true, .echo = session->language->echo});
}

bool session_try(Session *session, Span input, Diagnostics *errors) {
    Job job = {session, input, true, .echo = session->language->repl.echo};
    Escape escape = {0};
    bool succeeded = escape_try(do_job, &job, &escape);
    session->is_over = escape.ends_process || session->machine.is_ending;
    session->status = escape.ends_process ? escape.status : STATUS_SUCCESS;
    *errors = escape.errors;
    return succeeded;
}

bool session_enter(Session *session, Span input) {
    Diagnostics errors;
    bool succeeded = session_try(session, input, &errors);
    diagnostics_print(&errors);
    return succeeded;
}
