#include "harness/io/output_files.hpp"
#include "tests/support/files.hpp"
#include "tests/support/refusal.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <optional>

namespace fs = std::filesystem;

struct folder {
    test::scratch_dir dir;
    std::string input = dir.write("input", "precious");
    std::string old = dir.write("old", "before");
    std::optional<tm16sim::output_files> outputs{std::vector{input}};

    auto file_count() const { return std::distance(fs::directory_iterator{dir / ""}, {}); }
};

BOOST_FIXTURE_TEST_SUITE(output_files, folder)

BOOST_AUTO_TEST_CASE(a_file_is_replaced_on_commit_and_keeps_its_mode) {
    const std::string big(200'000, 'x');
    const auto mode = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read;
    fs::permissions(old, mode);
    outputs->open(old) << big << std::flush;
    BOOST_TEST(test::read_file(old) == "before");
    outputs->commit();
    BOOST_TEST((test::read_file(old) == big));
    BOOST_TEST((fs::status(old).permissions() == mode));
    BOOST_TEST(file_count() == 2);
}

BOOST_AUTO_TEST_CASE(without_a_commit_nothing_is_left) {
    outputs->open(old) << "after" << std::flush;
    outputs->open(dir / "new") << "after" << std::flush;
    outputs.reset();
    BOOST_TEST(test::read_file(old) == "before");
    BOOST_TEST(file_count() == 2);
}

BOOST_AUTO_TEST_CASE(an_input_is_safe_under_any_name) {
    fs::create_symlink("input", dir / "soft");
    fs::create_hard_link(input, dir / "hard");
    for (const char* name : {"input", "./input", "soft", "hard"}) {
        BOOST_TEST(test::refuses("would overwrite the input", [&] { outputs->open(dir / name); }));
    }
}

BOOST_AUTO_TEST_CASE(two_outputs_cannot_share_a_file) {
    fs::create_symlink("new", dir / "link");
    outputs->open(dir / "new");
    BOOST_TEST(!outputs->uses_standard_output());
    outputs->open("-");
    BOOST_TEST(outputs->uses_standard_output());
    for (const std::string& name : {dir / "./new", dir / "link", std::string{"-"}}) {
        BOOST_TEST(test::refuses("another output", [&] { outputs->open(name); }));
    }
}

BOOST_AUTO_TEST_CASE(a_link_stays_a_link) {
    fs::create_symlink("old", dir / "link");
    outputs->open(dir / "link") << "after";
    outputs->commit();
    BOOST_TEST(fs::is_symlink(dir / "link"));
    BOOST_TEST(test::read_file(old) == "after");
}

BOOST_AUTO_TEST_CASE(a_pipe_is_written_directly) {
    const std::string pipe = dir / "pipe";
    BOOST_TEST_REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
    const int reader = open(pipe.c_str(), O_RDONLY | O_NONBLOCK);
    outputs->open(pipe) << "through";
    outputs->commit();
    std::string received(7, '\0');
    BOOST_TEST(read(reader, received.data(), received.size()) == 7);
    BOOST_TEST(received == "through");
    BOOST_TEST(fs::is_fifo(pipe));
    close(reader);
}

BOOST_AUTO_TEST_CASE(an_unwritable_path_is_an_error) {
    fs::create_symlink("loop", dir / "loop");
    BOOST_TEST(test::refuses("cannot write: No such", [&] { outputs->open(dir / "no/file"); }));
    BOOST_TEST(test::refuses("cannot write: Is a directory", [&] { outputs->open(dir / ""); }));
    BOOST_TEST(test::refuses("cannot write: Not a dir", [&] { outputs->open(old + "/file"); }));
    BOOST_TEST(test::refuses("cannot write", [&] { outputs->open(dir / "none/"); }));
    BOOST_TEST(test::refuses("cannot write", [&] { outputs->open(dir / "loop"); }));
}

BOOST_AUTO_TEST_CASE(when_one_output_runs_out_of_room_none_is_replaced) {
    outputs->open(old) << "after";
    std::ostream& big = outputs->open(dir / "big");

    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{1000, usual.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    big << std::string(200'000, 'x');
    setrlimit(RLIMIT_FSIZE, &usual);

    BOOST_TEST(test::refuses("big: cannot write", [&] { outputs->check(); }));
    BOOST_TEST(test::refuses("big: cannot write", [&] { outputs->commit(); }));
    BOOST_TEST(test::read_file(old) == "before");
}

BOOST_AUTO_TEST_SUITE_END()
