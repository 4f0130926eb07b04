#include "tests/support/files.hpp"
#include "tests/support/refusal.hpp"
#include "tests/tm16sim/captures/recording.hpp"
#include "tests/tm16sim/captures/zip_writer.hpp"

#include <random>

struct session_file {
    using members = std::map<std::string, std::string>;

    test::scratch_dir dir;
    std::string path = dir / "capture.sr";
    std::vector<std::string> names{"STB", "CLK", "DIO"};
    std::string metadata = test::sigrok_metadata(names);

    std::string changes() const {
        return test::changes({tm16sim::open_capture(path), path, tm16sim::tm1628_protocol(), {}});
    }

    std::string changes(const members& contents) const {
        test::write_zip(path, contents);
        return changes();
    }

    auto refused(const members& contents, const std::string& part) const {
        return test::refuses(part, [&] { changes(contents); });
    }

    auto bytes_refused(const std::string& bytes, const std::string& part) const {
        dir.write("capture.sr", bytes);
        return test::refuses(part, [&] { changes(); });
    }
};

BOOST_FIXTURE_TEST_SUITE(sigrok, session_file)

BOOST_AUTO_TEST_CASE(samples_in_one_member_or_in_chunks) {
    const std::string expected = "0:111 2000:011 3000:001 5000";
    BOOST_TEST(changes({{"metadata", metadata}, {"logic-1", "\7\7\6\4\4"}}) == expected);
    BOOST_TEST(changes({{"metadata", metadata + "total analog=1\nanalog9=A0\n"},
                        {"analog-1-9-1", "volts"},
                        {"logic-1-1", "\7"},
                        {"logic-1-2", "\7\6\4\4"}}) == expected);
}

BOOST_AUTO_TEST_CASE(wide_samples_cut_anywhere_into_many_chunks) {
    std::mt19937 random{1};
    test::samples traffic;
    for (int run = 0; run < 300; ++run) {
        traffic.append(random() % (run % 50 == 0 ? 100'000 : 40) + 1,
                       static_cast<char>(random() % 8));
    }
    std::string wide;
    for (const char sample : traffic) {
        wide += {static_cast<char>(sample & 1), static_cast<char>(sample & 2),
                 static_cast<char>(sample & 4)};
    }
    members contents{{"metadata", "[device 1]\ncapturefile=logic-1\nsamplerate=1000000\n"
                                  "probe1=STB\nprobe10=CLK\nprobe19=DIO\nunitsize=3\n"}};
    const std::size_t chunk = wide.size() / 36 * 3 + 1;
    for (std::size_t i = 0; i * chunk < wide.size(); ++i) {
        contents["logic-1-" + std::to_string(i + 1)] = wide.substr(i * chunk, chunk);
    }
    BOOST_TEST(changes(contents) == test::changes(test::read_wires(test::as_vcd(traffic, names))));
}

BOOST_AUTO_TEST_CASE(times_do_not_drift_at_an_uneven_rate) {
    BOOST_TEST(changes({{"metadata", metadata + "samplerate=24 MHz\n"},
                        {"logic-1-1", std::string(2'400'000, '\7') + '\6'}}) ==
               "0:111 100000000:011 100000041.666");
}

BOOST_AUTO_TEST_CASE(a_wrong_session_is_refused_with_the_cause) {
    const auto with_metadata = [](const std::string& text) {
        return members{{"metadata", text}, {"logic-1-1", "\7\7\7"}};
    };
    BOOST_TEST(refused({{"meta.json", "{}"}}, "not a sigrok session"));
    BOOST_TEST(refused({{"metadata", metadata}}, "lacks the sample file"));
    BOOST_TEST(refused({{"metadata", metadata}, {"logic-1-1", "\7"}, {"logic-1-3", "\7"}},
                       "lacks the sample file \"logic-1-2\""));
    BOOST_TEST(refused(with_metadata(metadata + "unitsize=2\n"), "cut off inside a sample"));
    BOOST_TEST(refused(with_metadata(metadata + "unitsize=0\n"), "(metadata):11: unitsize"));
    BOOST_TEST(refused(with_metadata("capturefile=logic-1\nprobe1=A\n"), "no sample rate"));
    BOOST_TEST(refused(with_metadata("samplerate=1 MHz\nanalog1=A0\n"), "no logic channels"));
}

BOOST_AUTO_TEST_CASE(a_damaged_archive_is_refused) {
    test::write_zip(path, {{"metadata", metadata}, {"logic-1-1", "samples"}}, ZIP_CM_STORE);
    std::string bytes = test::read_file(path);
    BOOST_TEST(bytes_refused(bytes.substr(0, bytes.size() / 2), "cut off or damaged"));
    bytes[bytes.find("samples")] = 'S';
    BOOST_TEST(bytes_refused(bytes, "CRC"));
}

BOOST_AUTO_TEST_CASE(limits) {
    BOOST_TEST(refused({{"metadata", std::string((1 << 20) + 1, '\n')}}, "limit of 1 MiB"));
    BOOST_TEST(refused({{"metadata", metadata + "samplerate=1 Hz\n"},
                        {"logic-1", std::string(30 * 86'400 + 1, '\7')}},
                       "limit of 30 days"));

    // Each of these 17 chunks claims nearly 4 GiB, in both of the zip headers that give a size.
    members contents{{"metadata", metadata}};
    for (int i = 1; i <= 17; ++i) {
        contents["logic-1-" + std::to_string(i)] = std::string(0x1234, '\7');
    }
    test::write_zip(path, contents);
    std::string bytes = test::read_file(path);
    const std::string true_size{"\x34\x12\0\0", 4};
    for (auto at = bytes.find(true_size); at != std::string::npos; at = bytes.find(true_size)) {
        bytes[at + 3] = '\xFF';
    }
    BOOST_TEST(bytes_refused(bytes, "limit of 64 GiB"));
}

BOOST_AUTO_TEST_CASE(other_binary_formats_get_advice) {
    BOOST_TEST(bytes_refused("\x1F\x8B\x08", "the gzip file is cut off"));
    BOOST_TEST(bytes_refused("\177ELF", "tm16sim run"));
}

BOOST_AUTO_TEST_SUITE_END()
