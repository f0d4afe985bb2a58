// A path as path data.
#include "outline/contours.hpp"
#include "path/arcs.hpp"
#include "pipeline/accepted_kinds.hpp"
#include "support/format.hpp"
#include "svg/path/writer.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// Absolute commands, with the fewest digits that read back as the same doubles.
class ExactPrinter {
 public:
  explicit ExactPrinter(std::string& out) : out_(out) {}

  void put(char letter, std::initializer_list<double> numbers) {
    out_ += letter;
    for (const double& number : numbers) {
      if (&number != numbers.begin()) out_ += ' ';
      // Adding 0 turns -0 into 0.
      out_ += fmt::format("{}", number + 0.0);
    }
  }

  void put(const Curve& curve) {
    if (const auto* arc = std::get_if<Arc>(&curve))
      return put('A', {arc->radii.x, arc->radii.y, arc->rotation, arc->large ? 1.0 : 0.0,
                       arc->sweep ? 1.0 : 0.0, arc->to.x, arc->to.y});
    const Bezier bezier = to_bezier(curve);
    const auto [start, a, b, c] = bezier.p;
    if (bezier.degree == 1) put('L', {a.x, a.y});
    if (bezier.degree == 2) put('Q', {a.x, a.y, b.x, b.y});
    if (bezier.degree == 3) put('C', {a.x, a.y, b.x, b.y, c.x, c.y});
  }

 private:
  std::string& out_;
};

std::string exact_data(const std::vector<Contour>& contours) {
  std::string data;
  ExactPrinter printer(data);
  for (const Contour& contour : contours) {
    printer.put('M', {contour.start.x, contour.start.y});
    for (const Segment& segment : contour.segments) printer.put(segment.curve);
    if (contour.closed) data += 'Z';
  }
  return data;
}

}  // namespace

Result<std::string> Path::to_string(unsigned kinds, Within tolerance) const {
  return attempt([&] {
    const unsigned spelled = kinds & ~(kinds::conic | kinds::weighted_cubic);
    Outline outline{.contours = contours(), .tolerance = tolerance_for({this, 1}, tolerance)};
    // Rounding needs its part of a tolerance that is given, and arcs a little of any.
    constexpr double fit_share = 0.8, arc_share = 0.05;
    if ((kinds & kinds::arc) != 0) {
      restore_arcs(outline.contours, OriginTable({this, 1}), ArcsFrom::all,
                   arc_share * outline.tolerance);
      outline.error = arc_share * outline.tolerance;
    }
    outline.error =
        std::max(outline.error, convert_to_kinds(outline, spelled, fit_share * outline.tolerance));
    return tolerance ? write_path(std::move(outline)).data : exact_data(outline.contours);
  });
}

}  // namespace CONIFY_NAMESPACE
