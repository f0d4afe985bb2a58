#include "svg/path/reader.hpp"

#include <array>

#include "conify/result.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/scanner.hpp"

namespace CONIFY_NAMESPACE {
namespace {

constexpr int arity(char kind) {
  switch (kind) {
    case 'z':
      return 0;
    case 'h':
    case 'v':
      return 1;
    case 'm':
    case 'l':
    case 't':
      return 2;
    case 's':
    case 'q':
      return 4;
    case 'c':
      return 6;
    case 'a':
      return 7;
    default:
      return -1;
  }
}

using Arguments = std::array<double, 7>;

bool read_arguments(Scanner& in, char kind, Arguments& values) {
  in.skip_space();
  for (int i = 0; i < arity(kind); ++i) {
    if (kind == 'a' && (i == 3 || i == 4)) {
      if (in.peek() != '0' && in.peek() != '1') return false;
      values[i] = in.take() - '0';
    } else if (!in.number(values[i])) {
      return false;
    }
    in.skip_separator();
  }
  return true;
}

class PathBuilder {
 public:
  explicit PathBuilder(std::vector<Contour>& contours) : contours_(contours) {
    segments_.reserve(64);
  }

  // Gathering the segments first gives each contour a single allocation, of the right size.
  void end_contour() {
    if (!segments_.empty()) contours_.back().segments = segments_;
    segments_.clear();
  }

  void add(char kind, bool relative, const Arguments& v) {
    const Point origin = relative ? pen_ : Point{};
    const auto point = [&](int i) { return origin + Point{v[i], v[i + 1]}; };
    const auto mirrored = [&](char a, char b) {
      return previous_ == a || previous_ == b ? pen_ + (pen_ - handle_) : pen_;
    };
    if (kind == 'm' || kind == 'z') end_contour();
    if (kind != 'm' && contours_.back().closed) contours_.push_back({pen_});
    switch (kind) {
      case 'm':
        pen_ = point(0);
        contours_.push_back({pen_});
        break;
      case 'z':
        contours_.back().closed = true;
        pen_ = contours_.back().start;
        break;
      case 'l':
        line(point(0));
        break;
      case 'h':
        line({origin.x + v[0], pen_.y});
        break;
      case 'v':
        line({pen_.x, origin.y + v[0]});
        break;
      case 'q':
        quad(point(0), point(2));
        break;
      case 't':
        quad(mirrored('q', 't'), point(0));
        break;
      case 'c':
        cubic(point(0), point(2), point(4));
        break;
      case 's':
        cubic(mirrored('c', 's'), point(0), point(2));
        break;
      default:
        append(Arc{pen_, point(5), {v[0], v[1]}, v[2], v[3] == 1, v[4] == 1}, point(5));
    }
    previous_ = kind;
  }

 private:
  void append(const Curve& curve, Point end) {
    segments_.push_back({curve});
    pen_ = end;
  }
  void line(Point end) { append(Line{pen_, end}, end); }
  void quad(Point control, Point end) {
    handle_ = control;
    append(Quad{pen_, control, end}, end);
  }
  void cubic(Point first, Point second, Point end) {
    handle_ = second;
    append(Cubic{pen_, first, second, end}, end);
  }

  std::vector<Contour>& contours_;
  std::vector<Segment> segments_;
  Point pen_, handle_;
  char previous_ = 0;
};

}  // namespace

PathData read_path(std::string_view data) {
  PathData path;
  PathBuilder builder(path.contours);
  char command = 0;
  for (Scanner in(trim(data)); !in.done(); ++path.vertices) {
    const std::string_view rest = in.rest();
    if (is_letter(in.peek())) command = in.take();
    const char kind = to_lower(command);
    Arguments values;
    if (arity(kind) < 0 || (path.contours.empty() && kind != 'm') ||
        !read_arguments(in, kind, values)) {
      path.unread = rest;
      break;
    }
    builder.add(kind, command == kind, values);
    // More numbers repeat the command, except that a move goes on as a line and Z takes none.
    if (kind == 'm') command = command == 'm' ? 'l' : 'L';
    if (kind == 'z') command = 0;
  }
  builder.end_contour();
  return path;
}

std::vector<Contour> read_whole_path(std::string_view data) {
  if (data.size() > limits::file_bytes)
    throw Error(Code::past_limit, fmt::format("the path data is past the size limit of {} MiB",
                                              limits::file_bytes >> 20));
  PathData path = read_path(data);
  if (!path.unread.empty())
    throw Error(Code::path_data_error,
                fmt::format("the path data has an error in the command at byte {}: {}",
                            data.size() - path.unread.size(), in_quotes(path.unread)));
  return std::move(path.contours);
}

}  // namespace CONIFY_NAMESPACE
