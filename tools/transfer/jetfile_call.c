/* One request to a JetFileII sign and its reply, in either format. */
#include "formats/wire/jetfile_ascii.h"
#include "formats/wire/jetfile_frame.h"
#include "formats/wire/jetfile_status.h"
#include "tools/transfer/jetfile.h"

static bool judge(sign_client *client, const lk_command *command, uint16_t status, lk_error *err)
{
    static const lk_name remedies[] = {
        {"; add user= and password= to the URL", LK_STATUS_LOG_IN_FIRST},
        {"; check password= in the URL, or LEDKIT_PASSWORD", LK_STATUS_WRONG_PASSWORD},
        {"; check the line, or try the other of check=sum|crc", LK_STATUS_WRONG_SUM},
        {"; check user= in the URL", LK_STATUS_WRONG_USER},
        {"; check the drive, and that each name fits 8.3", LK_STATUS_CANNOT_OPEN},
        {"; see what ls lists", LK_STATUS_NO_FILE},
        {"; see what ls lists", LK_STATUS_CANNOT_DELETE},
        {"; delete some files", LK_STATUS_NO_SPACE},
        {0}};
    client->status = status;
    if (lk_status_is_good(status)) {
        return true;
    }
    const char *meaning = lk_name_of(lk_statuses, status);
    const char *remedy = lk_name_of(remedies, status);
    const bool missing = status == LK_STATUS_NO_FILE || status == LK_STATUS_ABSENT;
    return sign_fail(client, missing ? SIGN_MISSING : SIGN_REFUSED, err,
                     "the sign refused %s: %s (status %04X)%s", command->name,
                     meaning ? meaning : "its reason is unknown", status, remedy ? remedy : "");
}

/* Over TCP, some signs act on a frame only once another byte has arrived. */
static bool exchange_frames(sign_client *client, sign_exchange *exchange, lk_error *err)
{
    lk_put_fill(&exchange->frame, 0, client->url->transport == SIGN_TCP);
    return sign_run_exchange(client, exchange, err);
}

typedef struct {
    const lk_command *command;
    lk_body *reply;
} ascii_call;

static lk_cut match_ascii(void *context, lk_bytes stream)
{
    const ascii_call *call = context;
    return lk_ascii_cut_reply(stream, call->command, call->reply);
}

bool sign_ascii_call(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err)
{
    ascii_call call = {request->command, reply};
    sign_exchange exchange = {.match = match_ascii, .context = &call};
    lk_put_ascii_request(&exchange.frame, (uint8_t)client->url->unit, request);
    return exchange_frames(client, &exchange, err) &&
           judge(client, request->command,
                 lk_body_has(reply, "status") ? (uint16_t)lk_body_get(reply, "status")
                                              : LK_STATUS_DONE,
                 err);
}

typedef struct {
    lk_jetfile_frame request, reply;
} framed_call;

static bool is_from(const lk_jetfile_frame *reply, uint8_t group, uint8_t unit)
{
    const bool swapped = reply->source == (group | unit << 8);
    return swapped || ((group == LK_JETFILE_EVERY_SIGN || reply->group == group) &&
                       (unit == LK_JETFILE_EVERY_SIGN || reply->unit == unit));
}

static lk_cut match_frame(void *context, lk_bytes stream)
{
    framed_call *call = context;
    const lk_jetfile_frame *reply = &call->reply;
    const lk_cut cut = lk_jetfile_cut(stream, &call->reply);
    const bool is_foreign =
        cut.kind == LK_CUT_WHOLE && (!reply->is_reply || reply->serial != call->request.serial ||
                                     reply->code != call->request.code ||
                                     !is_from(reply, call->request.group, call->request.unit));
    return is_foreign ? LK_STRAY_BYTE : cut;
}

static bool call_once(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err)
{
    const lk_command *command = request->command;
    framed_call call = {{.has_crc = client->url->uses_crc,
                         .group = (uint8_t)client->url->group,
                         .unit = (uint8_t)client->url->unit,
                         .serial = ++client->serial,
                         .code = command->code}};
    sign_exchange exchange = {.traits = command->traits, .match = match_frame, .context = &call};
    lk_put_jetfile_frame(&exchange.frame, &call.request, request);
    client->status = 0;
    if (!exchange_frames(client, &exchange, err)) {
        return false;
    }
    *reply = command->traits & LK_UNANSWERED ? lk_new_body(command, &command->reply)
                                             : lk_jetfile_body(&call.reply);
    return judge(client, command, lk_jetfile_status(&call.reply), err);
}

/* A request that the sign says was damaged goes again at once. */
bool sign_jetfile_call(sign_client *client, const lk_body *request, lk_body *reply, lk_error *err)
{
    if (request->command == lk_jetfile_bare_commands) {
        return sign_ascii_call(client, request, reply, err);
    }
    bool ok = call_once(client, request, reply, err);
    for (uint32_t i = 0; !ok && client->status == LK_STATUS_WRONG_SUM && i < client->retries; i++) {
        ok = call_once(client, request, reply, err);
        client->repeated = true;
    }
    if (client->status == LK_STATUS_WRONG_SUM) {
        client->failure = SIGN_GARBLED;
    }
    return ok;
}
