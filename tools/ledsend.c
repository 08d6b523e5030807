/* ledsend: moves files to and from signs, and sends them commands. */
#include "tools/cli/paths.h"
#include "tools/cli/picture_options.h"
#include "tools/transfer/actions.h"

static const cli_tool tool = {
    .name = "ledsend",
    .usage = "URL info | ls [DIR] | put LOCAL REMOTE | get REMOTE LOCAL | rm REMOTE\n"
             "URL sync DIR [--delete] | backup DIR\n"
             "URL show FILE | show -e MARKUP [PICTURE-OPTIONS]\n"
             "URL ticker FILE | ticker -e MARKUP | stream FILE [FIELD=VALUE...]\n"
             "URL call COMMAND [FIELD=VALUE...] | call --list",
    .about =
        "Moves files to and from a sign, plays a file or markup on it, or sends one command.\n"
        "\n"
        "URL is jetfile+udp://HOST[:9520], jetfile+tcp://HOST[:9520], cpower+tcp://HOST[:5200],\n"
        "orbital+tcp://HOST:PORT, or FAMILY+serial:///dev/PORT. Keys follow as ?KEY=VALUE&...\n"
        "  any      baud\n"
        "  jetfile  group, unit, user, password (or LEDKIT_PASSWORD), check=sum|crc, format=1|2\n"
        "  cpower   card, idcode, upload=plain|quick\n"
        "  orbital  blocks=up|down\n"
        "REMOTE is D:/T/a.Nmg (jetfile), a name (cpower), or font/3 or filesystem (orbital).\n"
        "Pictures and markup are made for the size that the sign reports (a C-Power card: that\n"
        "of its playbill), unless --size is given.",
    .examples = "ledsend jetfile+udp://192.168.0.50 show -e '{green}Open today'\n"
                "ledsend jetfile+udp://192.168.0.50 sync site --dry-run\n"
                "ledsend cpower+tcp://192.168.1.222 call set-time now\n"
                "ledsend orbital+serial:///dev/ttyUSB0 put narrow.bin font/3",
};

static bool open_trace(sign_client *client, const char *path, lk_error *err)
{
    client->trace = cli_is_standard_stream(path) ? stdout : fopen(path, "we");
    return client->trace || cli_system_error(err, "write");
}

static bool close_trace(FILE *trace, lk_error *err)
{
    const bool had_failed = trace && ferror(trace);
    return !trace || trace == stdout || (fclose(trace) == 0 && !had_failed) ||
           cli_system_error(err, "write");
}

int main(int argc, char **argv)
{
    sign_settings s = {0};
    uint32_t timeout_ms = SIGN_USUAL_TIMEOUT_MS;
    uint32_t retries = SIGN_USUAL_RETRIES;
    bool dry_run = false;
    bool force = false;
    const char *trace = NULL;
    const cli_option options[] = {
        {"markup", 'e', "MARKUP", "show this instead of a file", cli_set_text, &s.markup},
        {"delete", 0, NULL, "sync: delete files that DIR lacks", cli_set_flag, &s.prune},
        {"list", 0, NULL, "call: list the commands and their fields", cli_set_flag, &s.list},
        {"json", 0, NULL, "info, ls and call: print JSON", cli_set_flag, &s.json},
        {"timeout", 0, "TIME", "wait this long for each reply (default: 3s)", cli_set_duration,
         &timeout_ms},
        {"retries", 0, "N", "send a frame up to N more times (default: 2)", cli_set_number,
         &retries},
        {"trace", 0, "FILE", "write every frame to FILE, for ledinfo", cli_set_text, &trace},
        {"dry-run", 0, NULL, "print the changes instead of making them", cli_set_flag, &dry_run},
        {"force", 0, NULL, "allow formatting, and erasing everything", cli_set_flag, &force},
        CLI_ENCODING_OPTIONS(&s.encodings),
        CLI_PICTURE_OPTIONS(&s.picture),
        {0}};
    const cli_arguments words = cli_parse(&tool, options, argc, argv);
    sign_url url;
    lk_error err;
    if (words.count < 2) {
        cli_wrong_call("give the sign's URL and an action, such as info");
    }
    if (!sign_parse_url(words.words[0], &url, &err)) {
        cli_wrong_call("%s", err.message);
    }
    if (!url.where[0] && !s.list) {
        cli_wrong_call("the URL names no %s",
                       url.transport == SIGN_SERIAL ? "serial port" : "host");
    }
    if (timeout_ms == 0) {
        cli_wrong_call("--timeout: no reply comes that soon; give at least 1ms");
    }

    const sign_address address = sign_address_of(&url);
    cli_report report;
    cli_report_init(&report, address.text);
    sign_connection connection;
    sign_client client = sign_client_of(&url, sign_link_to(&url, timeout_ms, &connection));
    client.timeout_ms = timeout_ms;
    client.retries = retries;
    client.dry_run = dry_run;
    client.force = force;
    client.log = &report.log;
    if (trace && !open_trace(&client, trace, &err)) {
        return cli_error(trace, &err);
    }
    if (!sign_act(&client, &s, (cli_arguments){words.words + 1, words.count - 1}, &err)) {
        cli_fail(&report, &err);
    }
    sign_client_free(&client);
    sign_disconnect(&connection);
    return close_trace(client.trace, &err) ? cli_finish(report.log.errors == 0)
                                           : cli_error(trace, &err);
}
