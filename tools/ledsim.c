/* ledsim: serves a folder as a sign. */
#include <stdio.h>

#include "formats/base/values.h"
#include "formats/wire/numbers.h"
#include "tools/cli/options.h"
#include "tools/cli/paths.h"
#include "tools/sim/screen.h"
#include "tools/sim/server.h"

static const cli_tool tool = {
    .name = "ledsim",
    .usage = "URL --root DIR [--size WxH] [--screen FILE.png] [OPTIONS]",
    .about =
        "Acts as a JetFileII sign, a C-Power card or a Matrix Orbital display whose files are\n"
        "those of DIR, until it is stopped. Its first line of output is the URL to reach it.\n"
        "\n"
        "URL is as for ledsend, and its keys give the device's own address and log-in. With no\n"
        "host it listens on loopback, port 0 picks a free port, and FAMILY+serial://pty makes\n"
        "a terminal.",
    .examples = "ledsim jetfile+udp://:0 --root sign --size 96x16 --screen sign.png\n"
                "ledsim cpower+tcp://:0 --root card --drop 0.1 --corrupt 0.05 --seed 7\n"
                "ledsim orbital+serial://pty --root display --firmware 8.1",
};

static bool set_chance(const cli_option *option, const char *text, lk_error *err)
{
    enum { DECIMALS = 6 };
    int64_t chance;
    if (!lk_parse_decimal(text, DECIMALS, &chance, err) || chance < 0 || chance > SIM_CERTAIN) {
        return lk_refuse(err, "'%.60s' is no chance; give 0 to 1, such as 0.05", text);
    }
    *(uint32_t *)option->target = (uint32_t)chance;
    return true;
}

static bool set_firmware(const cli_option *option, const char *text, lk_error *err)
{
    return lk_field_parse(&(lk_field){"", 0, &lk_type_release, 1}, text, option->target, 1, err);
}

/* A device goes on serving even if its screen can no longer be written. */
static void update_screen(void *path, const sim_device *device)
{
    lk_error err;
    if (!sim_write_screen(device, *(const char **)path, &err)) {
        cli_error(NULL, &err);
    }
}

static void check_screen(const sim_device *device, const char *path)
{
    if (path && (!*path || cli_is_standard_stream(path))) {
        cli_wrong_call("--screen is written again after each change; name a file");
    }
    if (device->url.family == SIGN_ORBITAL &&
        LK_MAX(device->size.width, device->size.height) > UINT8_MAX) {
        cli_wrong_call("--size: a Matrix Orbital display has at most %d pixels a side", UINT8_MAX);
    }
}

int main(int argc, char **argv)
{
    sim_device device = {0};
    uint32_t seed = 1;
    const char *screen = NULL;
    const cli_option options[] = {
        {"root", 0, "DIR", "the device's files; it is made if need be", cli_set_text, &device.root},
        {"size", 0, "WxH", "the screen's size (default: from DIR, or 128x32; orbital 192x64)",
         cli_set_size, &device.size},
        {"screen", 0, "FILE.png", "keep a picture of what it shows, one pixel for each LED",
         cli_set_text, &screen},
        {"capacity", 0, "BYTES", "the size of each drive", cli_set_number, &device.capacity},
        {"firmware", 0, "X.Y", "Matrix Orbital's version (default: 8.5)", set_firmware,
         &device.firmware},
        {"drop", 0, "P", "lose this share of frames, in both directions", set_chance, &device.drop},
        {"corrupt", 0, "P", "change one byte in this share of them", set_chance, &device.corrupt},
        {"seed", 0, "N", "choose which frames (default: 1)", cli_set_number, &seed},
        {0}};
    const cli_arguments words = cli_parse(&tool, options, argc, argv);
    lk_error err;
    if (words.count != 1 || !device.root || !*device.root) {
        cli_wrong_call("give one URL, such as jetfile+udp://:0, and --root DIR");
    }
    if (!sign_parse_url(words.words[0], &device.url, &err)) {
        cli_wrong_call("%s", err.message);
    }
    check_screen(&device, screen);
    device.seed = seed;
    device.on_change = screen ? update_screen : NULL;
    device.context = &screen;
    if (!cli_make_folder(device.root, &err)) {
        return cli_error(device.root, &err);
    }
    const int fd = sim_open(&device.url, &err);
    const sign_address address = sign_address_of(&device.url);
    if (fd >= 0 && sim_device_init(&device, &err) &&
        (!screen || sim_write_screen(&device, screen, &err))) {
        printf("%s%s\n", address.text, strchrnul(words.words[0], '?'));
        fflush(stdout);
        sim_serve(&device, fd, &err);
    }
    sim_device_free(&device);
    return cli_error(address.text, &err);
}
