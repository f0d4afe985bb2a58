#include "svg/picture.hpp"

#include "geometry/plane.hpp"
#include "outline/contours.hpp"
#include "support/file_names.hpp"
#include "support/format.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"
#include "svg/shortest/shortest_path.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A grid of more glyphs than this is sized by the font's own box, so that it can be streamed.
constexpr std::size_t most_measured = 8192;

std::string transform_attribute(const Affine& m) {
  if (m == translation({m.e, m.f}))
    return fmt::format(" transform=\"translate({} {})\"", m.e + 0.0, m.f + 0.0);
  return fmt::format(" transform=\"matrix({} {} {} {} {} {})\"", m.a, m.b, m.c, m.d, m.e, m.f);
}

struct PathElement {
  std::string text;  // without its closing "/>"
  std::string name;
  Box box;  // a glyph's includes its origin and advance
  std::optional<Affine> placement;
  double widened = 0;  // how far the glyphs after it have to move
};

Outcome open_path(Change change, bool measure, bool shortest, PathElement& out) {
  Outline& outline = change.after;
  out.name = outline.name;
  std::string head = "<path";
  if (measure) out.box = bounds(outline);
  if (const auto& glyph = outline.glyph) {
    head += fmt::format(" data-gid=\"{}\"", glyph->id);
    out.box = unite(unite(out.box, Point{}), Point{glyph->advance, 0});
    const double widened = glyph->advance - change.before.glyph.value_or(*glyph).advance;
    if (widened != 0) head += fmt::format(" data-advance=\"{}\"", glyph->advance + 0.0);
    // A program that has placed the glyph itself has made room too.
    if (outline.placement == change.before.placement) out.widened = widened;
  }
  if (outline.glyph || outline.placement != Affine{}) out.placement = outline.placement;
  if (!outline.name.empty()) head += " data-name=\"" + escape_xml(outline.name) + '"';
  // The IR holds no paint. Filling an open curve would show a chord that is not there.
  const bool stroked =
      !outline.glyph && !ranges::all_of(outline.contours, [](const Contour& contour) {
        return contour.closed || contour.start == end_point(contour);
      });
  if (stroked) head += R"( fill="none" stroke="black" vector-effect="non-scaling-stroke")";
  refit::Usage usage = refit::usage_of(outline);
  usage.stroked = usage.stroked || stroked;
  const WrittenPath path =
      shortest ? shortest::write_shortest_path(outline, usage) : write_path(std::move(outline));
  out.text.reserve(head.size() + path.data.size() + 48);
  out.text.append(head).append(" d=\"").append(path.data) += '"';
  return {.error = path.error, .curves = path.curves, .cubics = path.cubics};
}

// With a margin, and out to round numbers.
Box padded(Box box, double margin) {
  if (is_empty(box)) box = {{}, {}};
  if (!(margin > 0)) margin = 1;
  const double per_step = std::pow(10.0, -std::floor(std::log10(margin)));
  const auto down = [&](double x) { return std::floor((x - margin) * per_step) / per_step; };
  return {{down(box.min.x), down(box.min.y)}, {-down(-box.max.x), -down(-box.max.y)}};
}

// Without an em there is no natural size, and the picture fills its window.
std::string header(const Box& view, double em, double pixels_per_em) {
  const Point extent = size(view);
  std::string text = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="{:.15g} {:.15g} {:.15g} {:.15g}")",
      view.min.x + 0.0, view.min.y + 0.0, extent.x, extent.y);
  if (em > 0)
    text += fmt::format(R"( width="{:.6g}" height="{:.6g}")", extent.x * pixels_per_em / em,
                        extent.y * pixels_per_em / em);
  return text + ">\n";
}

class PictureWriter : public WriterOf<PathElement> {
 public:
  PictureWriter(const Canvas& canvas, std::size_t count, bool shortest)
      : canvas_(canvas),
        count_(count),
        grid_(canvas.em > 0 && is_empty(canvas.view)),
        streams_(grid_ && count > most_measured && !is_empty(canvas.glyph_box)),
        // Up to 24 across, which fits a window; a large font is made square instead of endless.
        columns_(static_cast<std::size_t>(
            std::ceil(std::clamp(std::max(24.0, std::sqrt(count)), 1.0,
                                 std::max(1.0, 1.0 * static_cast<double>(count)))))),
        box_(streams_ ? canvas.glyph_box : Box{}),
        shortest_(shortest) {}

  Outcome encode(Change change, PathElement& path) const override {
    return open_path(std::move(change), !streams_, shortest_, path);
  }

  void write(std::size_t /*first*/, std::span<PathElement> batch, const Sink& sink) override {
    for (PathElement& path : batch) {
      if (!grid_ && path.placement) place(path);
      if (!streams_) box_ = unite(box_, path.box);
      waiting_.push_back(std::move(path.text));
    }
    if (streams_) flush(sink);
  }

  void finish(const Sink& sink, Conversion& /*result*/) override {
    if (!streams_) flush(sink);
    sink({}, "</svg>\n");
  }

 private:
  void place(PathElement& path) {
    Affine placement = path.placement.value();
    placement.e += widened_;
    path.box = transformed(placement, path.box);
    path.text += transform_attribute(placement);
    // Only glyphs with a view are a line of text.
    if (canvas_.em == 0) return;
    widened_ += path.widened;
    canvas_.view.max.x += path.widened;
  }

  Box cell() const { return padded(box_, canvas_.em / 20); }

  Point cell_origin(std::size_t index) const {
    const std::size_t row = index / columns_;
    return {static_cast<double>(index % columns_) * size(cell()).x,
            static_cast<double>(row) * size(cell()).y};
  }

  std::string head() const {
    if (grid_) {
      const Point last{cell_origin(columns_ - 1).x,
                       cell_origin(std::max<std::size_t>(count_, 1) - 1).y};
      return header({cell().min, cell().max + last}, canvas_.em, 48);
    }
    if (canvas_.em > 0)
      return header(padded(unite(box_, canvas_.view), canvas_.em / 20), canvas_.em, 128);
    return header(is_empty(canvas_.view) ? padded(box_, longer_side(box_) / 50) : canvas_.view, 0,
                  0);
  }

  void flush(const Sink& sink) {
    if (written_ == 0) sink({}, head());
    for (std::string& path : waiting_) {
      if (grid_) path += transform_attribute(translation(cell_origin(written_)));
      path += "/>\n";
      sink({}, path);
      ++written_;
    }
    waiting_.clear();
  }

  Canvas canvas_;
  std::size_t count_;
  bool grid_, streams_;
  std::size_t columns_;
  Box box_;
  bool shortest_;
  std::vector<std::string> waiting_;
  std::size_t written_ = 0;
  double widened_ = 0;
};

class GlyphFilesWriter : public WriterOf<PathElement> {
 public:
  GlyphFilesWriter(const Canvas& canvas, bool shortest) : canvas_(canvas), shortest_(shortest) {}

  Outcome encode(Change change, PathElement& path) const override {
    Outcome outcome = open_path(std::move(change), true, shortest_, path);
    // One height for all, where the glyph allows, keeps the files to scale with each other.
    const Box view =
        padded(unite(path.box, canvas_.line_box), std::max(canvas_.em, longer_side(path.box)) / 20);
    path.text = header(view, canvas_.em, 256) + path.text + "/>\n</svg>\n";
    return outcome;
  }

  void write(std::size_t /*first*/, std::span<PathElement> batch, const Sink& sink) override {
    for (const PathElement& glyph : batch) sink(names_.claim(glyph.name) + ".svg", glyph.text);
  }

 private:
  Canvas canvas_;
  bool shortest_;
  FileNames names_;
};

}  // namespace

Conversion write_picture(const Job& job) {
  PictureWriter writer(job.source.canvas, job.source.size(), job.options.shortest);
  return stream(job, writer);
}

Conversion write_glyph_files(const Job& job) {
  if (!job.options.sink)
    throw Error(Code::invalid_argument, "a file for each glyph can only be written to a sink");
  GlyphFilesWriter writer(job.source.canvas, job.options.shortest);
  return stream(job, writer);
}

}  // namespace CONIFY_NAMESPACE
