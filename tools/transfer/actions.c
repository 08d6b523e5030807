#include "tools/transfer/actions.h"

#include <inttypes.h>

#include "formats/base/utf8.h"
#include "formats/jetfile/sign_path.h"
#include "formats/wire/jetfile_status.h"
#include "tools/cli/input.h"
#include "tools/cli/output.h"
#include "tools/cli/paths.h"
#include "tools/transfer/answer.h"
#include "tools/transfer/call.h"
#include "tools/transfer/files.h"
#include "tools/transfer/show.h"

typedef struct {
    sign_client *client;
    const sign_settings *settings;
    cli_arguments arguments;
} job;

static cli_arguments after(cli_arguments arguments, size_t count)
{
    return (cli_arguments){arguments.words + count, arguments.count - count};
}

static bool start(const job *j, lk_error *err)
{
    return !j->client->family->start || j->client->family->start(j->client, err);
}

static void require_ability(const job *j, bool able, const char *what)
{
    if (!able && j->client->url->format == 1) {
        cli_wrong_call("the first format cannot %s; use format=2", what);
    }
    if (!able) {
        cli_wrong_call("only JetFileII signs can %s; use show", what);
    }
}

static void require_force(const job *j, bool erases, const char *what)
{
    if (erases && !j->client->force && !j->client->dry_run) {
        cli_wrong_call("%s erases files for good; add --force if you mean it", what);
    }
}

static bool is_everything(const job *j, const char *path)
{
    return j->client->family->all_files && strcmp(path, j->client->family->all_files) == 0;
}

static lk_tree_path remote_path(const job *j, const char *remote)
{
    lk_tree_path path;
    lk_error err;
    if (!j->client->family->path_of(remote, &path, &err)) {
        cli_wrong_call("%s", err.message);
    }
    return path;
}

/* Outside C-Power, a path of one part is a drive or a type. */
static lk_tree_path remote_file(const job *j, const char *remote)
{
    const lk_tree_path path = remote_path(j, remote);
    const bool is_folder = j->client->url->family != SIGN_CPOWER && !is_everything(j, path.text) &&
                           (!strchr(path.text, '/') || strchr("/\\", remote[strlen(remote) - 1]));
    if (is_folder) {
        cli_wrong_call("'%.60s' is a folder; name a file in it", remote);
    }
    return path;
}

/* ---- Asking ---- */

static bool tell_info(void *context, const lk_reader *in, lk_error *err)
{
    sign_client *client = context;
    for (const char *const *name = client->family->info; *name; name++) {
        const lk_body request = sign_request(client, *name);
        lk_body reply;
        if (sign_call(client, &request, &reply, err)) {
            lk_tell_body(in, &reply, 0);
        } else if (name == client->family->info || client->failure == SIGN_BROKEN) {
            return false;
        }
    }
    return true;
}

static bool run_info(const job *j, lk_error *err)
{
    return start(j, err) && sign_print_answer(j->settings->json, tell_info, j->client, err);
}

static bool tell_files(void *context, const lk_reader *in, lk_error *err)
{
    (void)err;
    const lk_buffer *files = context;
    lk_begin(in, LK_ITEM_LIST, "files");
    SIGN_EACH(file, files)
    {
        lk_begin(in, LK_ITEM_RECORD, "file");
        lk_tell_text(in, 0, "path", "%s", file->path.text);
        lk_tell_number(in, 0, "size", (int64_t)file->size);
        lk_end(in);
    }
    return true;
}

static bool print_files(const lk_buffer *files, lk_error *err)
{
    lk_buffer lines = {0};
    SIGN_EACH(file, files)
    {
        lk_put_format(&lines, "%10" PRIu64 "  ", file->size);
        lk_put_escaped(&lines, lk_string(file->path.text));
        lk_put_text(&lines, "\n");
    }
    fputs(lk_buffer_text(&lines), stdout);
    const bool ok = lk_buffer_ok(&lines, err);
    lk_buffer_free(&lines);
    return ok;
}

static bool run_ls(const job *j, lk_error *err)
{
    require_ability(j, j->client->family->list, "list files");
    const lk_tree_path folder =
        j->arguments.count ? remote_path(j, j->arguments.words[0]) : (lk_tree_path){""};
    lk_buffer files = {0};
    const bool ok = start(j, err) && sign_list_all(j->client, folder.text, &files, err) &&
                    (j->settings->json ? sign_print_answer(true, tell_files, &files, err)
                                       : print_files(&files, err));
    lk_buffer_free(&files);
    return ok;
}

/* ---- Files ---- */

static bool run_put(const job *j, lk_error *err)
{
    const char *local = j->arguments.words[0];
    const lk_tree_path path = remote_file(j, j->arguments.words[1]);
    require_force(j, is_everything(j, path.text), "replacing the filesystem");
    lk_buffer content = {0};
    bool ok = cli_read_file(local, &content, err);
    if (!ok) {
        lk_add_context(err, "%s", local);
    }
    ok = ok && start(j, err) && sign_put(j->client, path.text, lk_buffer_bytes(&content), err);
    lk_buffer_free(&content);
    return ok;
}

static bool run_get(const job *j, lk_error *err)
{
    require_ability(j, j->client->family->get, "read files");
    const lk_tree_path path = remote_file(j, j->arguments.words[0]);
    if (sign_only_tell(j->client, "get", path.text)) {
        return true;
    }
    cli_output output;
    lk_buffer content = {0};
    const bool ok = cli_output_open(&output, j->arguments.words[1], CLI_BINARY, err) &&
                    start(j, err) && sign_get(j->client, path.text, &content, err) &&
                    lk_output_append(&output.stream, lk_buffer_bytes(&content), err) &&
                    cli_output_commit(&output, err);
    cli_output_free(&output);
    lk_buffer_free(&content);
    return ok;
}

static bool run_rm(const job *j, lk_error *err)
{
    require_ability(j, j->client->family->remove, "delete one file");
    const lk_tree_path path = remote_file(j, j->arguments.words[0]);
    require_force(j, is_everything(j, path.text), path.text);
    if (lk_same_word(path.text, LK_CONFIG_PATH) && !j->client->force && !j->client->dry_run) {
        cli_wrong_call(
            "a sign may show nothing without its CONFIG.SYS; add --force if you mean it");
    }
    return start(j, err) && sign_remove(j->client, path.text, err);
}

static bool run_sync(const job *j, lk_error *err)
{
    require_ability(j, j->client->family->list, "list files");
    return start(j, err) && sign_sync(j->client, j->arguments.words[0], j->settings->prune, err);
}

static bool run_backup(const job *j, lk_error *err)
{
    require_ability(j, j->client->family->list, "list files");
    return start(j, err) && sign_backup(j->client, j->arguments.words[0], err);
}

/* ---- Commands ---- */

static void parse_call(const job *j, const char *name, cli_arguments fields, sign_typed_call *call)
{
    lk_error err;
    if (!sign_parse_call(j->client, name, fields, call, &err)) {
        sign_typed_call_free(call);
        cli_wrong_call("%s", err.message);
    }
}

/* Plain success is silent. */
static bool tell_reply(void *context, const lk_reader *in, lk_error *err)
{
    (void)err;
    const lk_body *reply = context;
    const uint32_t status = lk_body_get(reply, "status");
    if (status != LK_STATUS_DONE && status != LK_STATUS_OK) {
        lk_tell_body(in, reply, SIZE_MAX);
    }
    return true;
}

static bool deletes_everything(const job *j, const lk_body *request)
{
    lk_buffer name = {0};
    lk_body_format(request, "name", &name);
    const bool all =
        lk_command_is(request->command, "delete") && is_everything(j, lk_buffer_text(&name));
    lk_buffer_free(&name);
    return all || (request->command->traits & LK_ERASES);
}

static bool run_call(const job *j, lk_error *err)
{
    if (j->settings->list) {
        return sign_list_commands(j->client, j->settings->json, err);
    }
    if (j->arguments.count == 0) {
        cli_wrong_call("call needs a COMMAND; call --list shows them");
    }
    const char *name = j->arguments.words[0];
    sign_typed_call call = {0};
    lk_body reply;
    parse_call(j, name, after(j->arguments, 1), &call);
    require_force(j, deletes_everything(j, &call.request), name);
    const uint8_t assumed = j->client->firmware;
    bool ok = true;
    if (!sign_only_tell(j->client, "call", name)) {
        /* Another firmware has other fields. */
        ok = ((call.request.command->traits & LK_STANDS_ALONE) || start(j, err)) &&
             (j->client->firmware == assumed ||
              sign_parse_call(j->client, name, after(j->arguments, 1), &call, err)) &&
             sign_call(j->client, &call.request, &reply, err) &&
             sign_print_answer(j->settings->json, tell_reply, &reply, err);
    }
    sign_typed_call_free(&call);
    return ok;
}

/* ---- Showing ---- */

typedef bool presenter(sign_client *client, const sign_content *content, const lk_body *request,
                       lk_error *err);

/* `command` takes the words after FILE as its fields. It is NULL if there is none. */
static bool present(const job *j, presenter *how, const char *command, lk_error *err)
{
    const char *markup = j->settings->markup;
    const bool has_file = j->arguments.count > 0 && !markup;
    if (!(has_file || markup) || (!command && j->arguments.count > has_file)) {
        cli_wrong_call("give either one FILE or -e MARKUP");
    }
    sign_typed_call call = {0};
    if (command) {
        require_ability(j, j->client->family == &sign_jetfile, "scroll a ticker or a stream");
        parse_call(j, command, after(j->arguments, has_file), &call);
    }
    cli_report report;
    cli_report_init(&report, markup ? "-e" : j->arguments.words[0]);
    sign_content content = {
        .report = &report, .encodings = j->settings->encodings, .picture = j->settings->picture};
    content.picture.any_storage = true;
    const bool ok = (sign_read_content(&content, markup) || lk_refuse(err, "nothing was sent")) &&
                    start(j, err) && how(j->client, &content, &call.request, err);
    sign_content_free(&content);
    sign_typed_call_free(&call);
    return ok && (report.log.errors == 0 || lk_refuse(err, "it was sent despite the errors"));
}

static bool show(sign_client *client, const sign_content *content, const lk_body *request,
                 lk_error *err)
{
    return client->family->show(client, content, err) &&
           (!request->command || sign_change(client, request, err));
}

static bool run_show(const job *j, lk_error *err)
{
    return present(j, show, NULL, err);
}

static bool run_ticker(const job *j, lk_error *err)
{
    return present(j, show, "start-ticker", err);
}

static bool run_stream(const job *j, lk_error *err)
{
    return present(j, sign_jetfile_stream, "start-stream", err);
}

static const struct {
    const char *name, *usage;
    size_t fewest, most;
    bool (*run)(const job *j, lk_error *err);
} actions[] = {
    {"info", "no arguments", 0, 0, run_info},
    {"ls", "at most one DIR", 0, 1, run_ls},
    {"put", "LOCAL REMOTE", 2, 2, run_put},
    {"get", "REMOTE LOCAL", 2, 2, run_get},
    {"rm", "one REMOTE", 1, 1, run_rm},
    {"sync", "one DIR", 1, 1, run_sync},
    {"backup", "one DIR", 1, 1, run_backup},
    {"call", "", 0, SIZE_MAX, run_call},
    {"show", "one FILE, or -e MARKUP", 0, 1, run_show},
    {"ticker", "", 0, SIZE_MAX, run_ticker},
    {"stream", "a FILE", 1, SIZE_MAX, run_stream},
};

static void check_options(const sign_settings *s, const char *action)
{
    const struct {
        bool given;
        const char *option, *actions;
    } uses[] = {{s->list, "--list", "call"},
                {s->prune, "--delete", "sync"},
                {s->markup != NULL, "-e", "show and ticker"},
                {s->json, "--json", "info, ls and call"}};
    for (size_t i = 0; i < LK_COUNT(uses); i++) {
        if (uses[i].given && !strstr(uses[i].actions, action)) {
            cli_wrong_call("%s goes with %s, not with %s", uses[i].option, uses[i].actions, action);
        }
    }
}

bool sign_act(sign_client *client, const sign_settings *settings, cli_arguments words,
              lk_error *err)
{
    lk_name names[LK_COUNT(actions) + 1] = {{0}};
    for (uint32_t i = 0; i < LK_COUNT(actions); i++) {
        names[i] = (lk_name){actions[i].name, i};
    }
    uint32_t i;
    if (!lk_parse_name(names, "action", words.words[0], &i, err)) {
        cli_wrong_call("%s", err->message);
    }
    const job j = {client, settings, after(words, 1)};
    if (j.arguments.count < actions[i].fewest || j.arguments.count > actions[i].most) {
        cli_wrong_call("%s takes %s", actions[i].name, actions[i].usage);
    }
    check_options(settings, actions[i].name);
    const bool ok = actions[i].run(&j, err);
    if (client->family->stop) {
        client->family->stop(client);
    }
    return ok;
}
