
#include <array>
#include <utility>

#include "ir/ir.hpp"
#include "stream/drawing_source.hpp"
#include "support/format.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

class IrReader {
 public:
  void read_line(std::string_view line, int number) {
    line_ = number;
    line = trim(line.substr(0, line.find('#')));
    if (line.empty()) return;
    Scanner in(line);
    keyword_ = in.take_while([](char c) { return is_letter(c) || c == '-'; });
    rest_ = trim(in.rest());
    if (!started_) return read_header();
    if (keyword_ == "outline") {
      drawing_.outlines.push_back({.name = as_utf8(percent_decoded(rest_))});
      lines_.push_back(number);
    } else if (keyword_.size() == 1) {
      read_command(keyword_[0]);
    } else {
      read_setting(line);
    }
  }

  std::unique_ptr<Source> finish(const ReadOptions& options) && {
    if (!started_) fail("the file does not start with 'conify-ir 1'");
    return source_of_read(std::move(drawing_), lines_, options);
  }

 private:
  [[noreturn]] void fail(std::string message) const {
    throw Error(Code::malformed_ir, std::move(message), line_);
  }

  void read_header() {
    if (keyword_ != ir_magic) fail("the file does not start with 'conify-ir 1'");
    if (rest_ != "1")
      fail(fmt::format("IR version {} is unknown; this conify reads version 1", in_quotes(rest_)));
    started_ = true;
  }

  std::vector<double> numbers(std::size_t count) const {
    auto values = parse_numbers(rest_);
    if (!values || values->size() != count)
      fail(fmt::format("{} takes {} finite numbers, not {}", keyword_, count, in_quotes(rest_)));
    return std::move(*values);
  }

  Outline& outline() {
    if (drawing_.outlines.empty())
      fail(fmt::format("{} comes before the first 'outline' line", keyword_));
    return drawing_.outlines.back();
  }

  void read_setting(std::string_view line) {
    if (keyword_ == "view") {
      const auto v = numbers(4);
      if (!(v[2] > v[0] && v[3] > v[1])) fail("view must be: left top right bottom");
      drawing_.view = {{v[0], v[1]}, {v[2], v[3]}};
    } else if (keyword_ == "em") {
      drawing_.em = numbers(1)[0];
      if (drawing_.em <= 0) fail("em must be positive");
    } else if (keyword_ == "transform") {
      const auto v = numbers(6);
      outline().placement = {v[0], v[1], v[2], v[3], v[4], v[5]};
    } else if (keyword_ == "glyph") {
      const auto v = numbers(3);
      if (v[0] < 0 || v[0] > 0xFFFFFFFF || v[0] != std::floor(v[0]))
        fail("a glyph id must be a whole number");
      outline().glyph = Glyph{static_cast<unsigned>(v[0]), v[1], v[2]};
    } else if (keyword_ == "continue") {
      numbers(0);
      continues_ = true;
    } else {
      fail(fmt::format("unknown line {}", in_quotes(line)));
    }
  }

  void read_command(char command) {
    constexpr std::string_view commands = "MLQKCWAZ";
    constexpr std::array<std::size_t, commands.size()> arity{2, 2, 4, 5, 6, 8, 7, 0};
    if (!contains(commands, keyword_))
      fail(fmt::format("unknown command {}; there are M L Q K C W A Z", in_quotes(keyword_)));
    const std::vector<double> v = numbers(arity[commands.find(command)]);
    const bool continues = std::exchange(continues_, false);
    std::vector<Contour>& contours = outline().contours;
    if (command == 'M') return contours.push_back({{v[0], v[1]}});
    if (contours.empty()) fail("an outline must start with M");
    if (contours.back().closed) contours.push_back({contours.back().start});
    Contour& contour = contours.back();
    if (command == 'Z') {
      contour.closed = true;
    } else {
      contour.segments.push_back({curve(command, end_point(contour), v), continues});
    }
  }

  Curve curve(char command, Point pen, const std::vector<double>& v) const {
    const auto point = [&](int i) { return Point{v[i], v[i + 1]}; };
    switch (command) {
      case 'L':
        return Line{pen, point(0)};
      case 'Q':
        return Quad{pen, point(0), point(2)};
      case 'C':
        return Cubic{pen, point(0), point(2), point(4)};
      case 'K':
        if (v[4] < 0) fail("a conic's lambda must not be negative");
        return Conic{pen, point(0), point(2), v[4]};
      case 'W':
        if (v[6] <= 0 || v[7] <= 0) fail("a cubic's weights must be positive");
        return WeightedCubic{pen, point(0), point(2), point(4), v[6], v[7]};
      default:
        if ((v[3] != 0 && v[3] != 1) || (v[4] != 0 && v[4] != 1)) fail("an arc's flags are 0 or 1");
        return Arc{pen, point(5), point(0), v[2], v[3] == 1, v[4] == 1};
    }
  }

  Drawing drawing_;
  std::vector<int> lines_;
  std::string_view keyword_, rest_;
  int line_ = 0;
  bool started_ = false, continues_ = false;
};

}  // namespace

std::unique_ptr<Source> read_ir(DecodedText&& content, const ReadOptions& options) {
  const std::string_view text = without_byte_order_mark(content.text);
  IrReader reader;
  LineCounter lines(text);
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", at), text.size());
    reader.read_line(text.substr(at, end - at), lines.line_at(at));
    at = end + 1;
  }
  return std::move(reader).finish(options);
}

}  // namespace CONIFY_NAMESPACE
