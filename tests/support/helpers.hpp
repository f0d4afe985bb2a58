#pragma once

#include <conify/convert.hpp>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <random>

#include "support/reference.hpp"

namespace conify::test {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline const std::string fixtures = SOURCE_DIR "/fixtures/";
inline const std::string made_fonts = BUILD_DIR "/tests/fonts/";
inline const std::string dejavu = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
inline const std::string inter = "/usr/share/fonts/opentype/inter/Inter-Regular.otf";
inline const std::string inter_italic = "/usr/share/fonts/opentype/inter/Inter-Italic.otf";

std::string slurp(const std::filesystem::path& path);

// A document with the viewBox 0 0 100 100 around the content.
std::string svg(const std::string& content);

inline const std::string disc = "<circle id='c' class='k' r='9'/>";
inline const std::string disc_file = svg("<circle r='9'/>");
inline const std::string marker = "<marker id='m'><rect width='1' height='1'/></marker>";

// The values of every attribute of this name, in order.
std::vector<std::string> attributes(const std::string& document, const std::string& name);

// The first path of a document.
inline Contours first_path(const std::string& document) {
  return parse_path(attributes(document, "d").at(0));
}

// The pass without its guards.
std::string plain_lambda(double factor);

Options with_passes(const std::string& passes, double tolerance = 0.01);
Processed processed(const std::string& passes, const Contours& contours, double tolerance = 0.01);
inline Contours after(const std::string& passes, const Contours& contours,
                      double tolerance = 0.01) {
  return processed(passes, contours, tolerance).outline.contours;
}

std::string joined(const std::vector<Diagnostic>& diagnostics);

// The error's text; empty if there is none.
template <class T>
std::string failure(const Result<T>& result) {
  return result ? "" : to_string(result.error());
}

inline testing::AssertionResult near(Point actual, Point expected, double slack = 1e-9) {
  if (distance(actual, expected) <= slack) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '(' << actual.x << ", " << actual.y << ") is not ("
                                     << expected.x << ", " << expected.y << ')';
}

// Seeded, and the same with every standard library.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  double between(double low, double high) {
    return low + (high - low) * (static_cast<double>(engine_()) / 0x1p32);
  }
  double spread(double low, double high) {
    return std::exp(between(std::log(low), std::log(high)));
  }
  Point point() { return {between(0, 100), between(0, 100)}; }
  bool coin() { return between(0, 1) < 0.5; }

 private:
  std::mt19937 engine_;
};

// Runs shell commands in a folder of its own, with the built conify on the path, or else the one in
// the folder that CONIFY_TESTED names.
class Shell : public testing::Test {
 protected:
  struct Ran {
    int status;
    std::string out, err;
  };

  void SetUp() override;
  void TearDown() override { std::filesystem::remove_all(folder_); }

  Ran run(const std::string& command) const;
  void put(const std::string& name, const std::string& content) const;
  std::string get(const std::string& name) const { return slurp(folder_ / name); }
  bool exists(const std::string& name) const { return std::filesystem::exists(folder_ / name); }
  testing::AssertionResult succeeds(const std::string& command) const;
  // The title that the page has once its scripts have run.
  std::string title_in_chromium(const std::string& page) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace conify::test
