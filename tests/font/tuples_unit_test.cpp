// Packed point numbers and deltas, against bytes worked out from the OpenType specification.
#include "font/variable/tuples.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

using namespace std::string_literals;

TEST(Tuples, DeltasAreRunsOfZerosBytesAndWords) {
  const Tuple tuple{
      {tent_to(axis_end)}, {}, {10, -105, 0, -58, 0, 0, 0, 0, 0, 0, 0, 0, 4130, -1228}};
  // A single zero is cheaper inside a run of bytes.
  EXPECT_EQ(packed(tuple, 1).body, "\x03\x0A\x97\x00\xC6\x87\x41\x10\x22\xFB\x34"s);
}

TEST(Tuples, ARunHasAtMost64Deltas) {
  EXPECT_EQ(packed({{tent_to(axis_end)}, {}, std::vector<int>(130)}, 1).body, "\xBF\xBF\x81"s);
}

TEST(Tuples, PointNumbersAreStepsFromTheOneBefore) {
  const PackedTuple tuple = packed({{tent_to(axis_end)}, {2, 7, 9}, {1, 1, 1}}, 1);
  EXPECT_TRUE(tuple.has_numbers);
  EXPECT_EQ(tuple.body, "\x03\x02\x02\x05\x02"s + "\x02\x01\x01\x01"s);
}

TEST(Tuples, AnyStoreIsReadBackAsItWasGiven) {
  Random random(218);
  constexpr unsigned points = 2000;
  for (int round = 0; round < 30; ++round) {
    std::vector<Tuple> tuples{{{tent_to(-axis_end), {}}, {}, {}},
                              {{{100, 200, 900}, tent_to(77)}, {}, {}}};
    const double gap = random.spread(1.5, 600), size = random.spread(1, 32767);
    for (double at = 0; at < points; at += random.between(1, gap))
      tuples[1].numbers.push_back(static_cast<unsigned>(at));
    std::vector<PackedTuple> stored;
    for (Tuple& tuple : tuples) {
      tuple.deltas.resize(2 * (tuple.numbers.empty() ? points : tuple.numbers.size()));
      for (int& delta : tuple.deltas)
        delta = random.coin() ? 0 : static_cast<int>(random.between(-size, size));
      stored.push_back(packed(tuple, 2));
    }
    const std::vector<Tuple> read = read_tuples(tuple_store("", stored), {"gvar", 2, 0, points, 2});
    ASSERT_EQ(read.size(), 2);
    for (const std::size_t i : {0, 1}) {
      EXPECT_EQ(read[i].region, tuples[i].region);
      EXPECT_EQ(read[i].numbers, tuples[i].numbers);
      EXPECT_EQ(read[i].deltas, tuples[i].deltas);
    }
  }
}

}  // namespace
}  // namespace conify::test
