#include "svg/picture/picture.hpp"

#include "geometry/plane.hpp"
#include "support/file_names.hpp"
#include "support/format.hpp"
#include "svg/picture/element.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// A grid of more glyphs than this is sized by the font's own box, so that it can be streamed.
constexpr std::size_t most_measured = 8192;

// The box with this margin, out to multiples of the power of ten at or below `step`.
Box rounded_out(const Box& box, double margin, double step) {
  const double per_step = std::pow(10.0, -std::floor(std::log10(step)));
  const auto down = [&](double x) { return std::floor((x - margin) * per_step) / per_step; };
  return {{down(box.min.x), down(box.min.y)}, {-down(-box.max.x), -down(-box.max.y)}};
}

Box padded(Box box, double margin) {
  if (is_empty(box)) box = {{}, {}};
  if (!(margin > 0)) margin = 1;
  return rounded_out(box, margin, margin);
}

// With a glyph's origin and advance.
Box room_for(const PictureElement& element) {
  if (!element.advance) return element.ink;
  return unite(unite(element.ink, Point{}), Point{*element.advance, 0});
}

// `room` holds the ink. A box without area would hide everything, so the next larger is taken.
Box framed(GlyphBox kind, const Box& ink, const Box& room, double margin) {
  const auto has_area = [](const Box& box) { return size(box).x > 0 && size(box).y > 0; };
  // The margin is negative, so that the noise of doubles takes no whole number to the next step.
  const auto tight = [&](const Box& box) {
    return rounded_out(box, -1e-9 * margin, margin / 1000);
  };
  if (kind == GlyphBox::ink && has_area(ink)) return tight(ink);
  return kind != GlyphBox::padded && has_area(room) ? tight(room) : padded(room, margin);
}

// Without an em or a physical unit there is no natural size, and the picture fills its window.
std::string header(const Box& view, const Canvas& canvas, double pixels_per_em) {
  const Point extent = size(view);
  std::string text = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="{:.15g} {:.15g} {:.15g} {:.15g}")",
      view.min.x + 0.0, view.min.y + 0.0, extent.x, extent.y);
  if (canvas.millimetres > 0) {
    text += fmt::format(R"( width="{:.12g}mm" height="{:.12g}mm")", extent.x * canvas.millimetres,
                        extent.y * canvas.millimetres);
  } else if (canvas.em > 0) {
    text += fmt::format(R"( width="{:.6g}" height="{:.6g}")", extent.x * pixels_per_em / canvas.em,
                        extent.y * pixels_per_em / canvas.em);
  }
  return text + ">\n";
}

class PictureWriter : public WriterOf<PictureElement> {
 public:
  PictureWriter(const Source& source, const WriteOptions& options)
      : source_(source),
        canvas_(source.canvas),
        options_(options),
        count_(source.size() - source.only_layers),
        grid_(canvas_.em > 0 && is_empty(canvas_.view)),
        streams_(grid_ && count_ > most_measured && !is_empty(canvas_.glyph_box) &&
                 options.box == GlyphBox::padded && !has_layers(source)),
        // Up to 24 across, which fits a window; a large font is made square instead of endless.
        columns_(static_cast<std::size_t>(
            std::ceil(std::clamp(std::max(24.0, std::sqrt(count_)), 1.0,
                                 std::max(1.0, 1.0 * static_cast<double>(count_)))))),
        room_(streams_ ? canvas_.glyph_box : Box{}) {}

  // Glyphs stand apart, and a font streams.
  bool shares_borders() const override { return canvas_.em == 0; }
  void prepare(Change& change) const override { settle_paint(change.after); }

  Outcome encode(Change& change, PictureElement& element) const override {
    return make_element(change, !streams_, element);
  }

  void write(std::size_t first, std::span<PictureElement> batch, const Sink& sink) override {
    WriterOf::write(first, batch, sink);
    if (streams_) flush(sink);
  }

  void finish(const Sink& sink, Conversion& /*result*/) override {
    if (!streams_) {
      paint_layers(source_, gathered_);
      if (!grid_ && canvas_.em > 0) make_room();
      for (const PictureElement& element : gathered_) measure(element);
      flush(sink);
    }
    sink({}, "</svg>\n");
  }

 private:
  // In a text, a changed advance moves the rest of its line.
  void make_room() {
    std::vector<double> widened(1);  // by line
    for (std::size_t i = 0; i < gathered_.size(); ++i) {
      if (i > 0 && source_.row(i) != source_.row(i - 1)) widened.push_back(0);
      if (auto& placement = gathered_[i].placement) placement->e += widened.back();
      widened.back() += gathered_[i].widened;
    }
    canvas_.view.max.x += *std::max_element(widened.begin(), widened.end());
  }

  void measure(const PictureElement& element) {
    const auto placed = [&](const Box& box) {
      return grid_ || !element.placement || is_empty(box) ? box
                                                          : transformed(*element.placement, box);
    };
    ink_ = unite(ink_, placed(element.ink));
    room_ = unite(room_, placed(room_for(element)));
  }

  Box frame_with(const Box& more) const {
    return framed(options_.box, ink_, unite(room_, more), canvas_.em / 20);
  }

  Box cell() const {
    return frame_with(options_.box == GlyphBox::padded ? Box{} : canvas_.line_box);
  }

  Point cell_origin(std::size_t index) const {
    const std::size_t row = index / columns_;
    return {static_cast<double>(index % columns_) * size(cell()).x,
            static_cast<double>(row) * size(cell()).y};
  }

  std::string head() const {
    if (grid_) {
      const Point last{cell_origin(columns_ - 1).x,
                       cell_origin(std::max<std::size_t>(count_, 1) - 1).y};
      return header({cell().min, cell().max + last}, canvas_, 48);
    }
    if (canvas_.em > 0) return header(frame_with(canvas_.view), canvas_, 128);
    return header(is_empty(canvas_.view) ? padded(room_, longer_side(room_) / 50) : canvas_.view,
                  canvas_, 0);
  }

  void flush(const Sink& sink) {
    if (written_ == 0) sink({}, head());
    for (const PictureElement& element : gathered_) {
      sink({}, markup(element, grid_ ? translation(cell_origin(written_)) : element.placement));
      ++written_;
    }
    gathered_.clear();
  }

  const Source& source_;
  Canvas canvas_;
  const WriteOptions& options_;
  std::size_t count_;
  bool grid_, streams_;
  std::size_t columns_;
  Box ink_, room_;
  std::size_t written_ = 0;
};

class GlyphFilesWriter : public WriterOf<PictureElement> {
 public:
  GlyphFilesWriter(const Source& source, const WriteOptions& options)
      : source_(source), options_(options), streams_(!has_layers(source)) {}

  Outcome encode(Change& change, PictureElement& element) const override {
    return make_element(change, true, element);
  }

  void write(std::size_t first, std::span<PictureElement> batch, const Sink& sink) override {
    WriterOf::write(first, batch, sink);
    if (streams_) flush(sink);
  }

  void finish(const Sink& sink, Conversion& /*result*/) override {
    paint_layers(source_, gathered_);
    flush(sink);
  }

 private:
  void flush(const Sink& sink) {
    const Canvas& canvas = source_.canvas;
    for (const PictureElement& glyph : gathered_) {
      const Box room = room_for(glyph);
      // One height for all, where the glyph allows, keeps the files to scale with each other.
      const Box view = framed(options_.box, glyph.ink, unite(room, canvas.line_box),
                              std::max(canvas.em, longer_side(room)) / 20);
      sink(names_.claim(glyph.name) + ".svg",
           header(view, canvas, 256) + markup(glyph, std::nullopt) + "</svg>\n");
    }
    gathered_.clear();
  }

  const Source& source_;
  const WriteOptions& options_;
  bool streams_;
  FileNames names_;
};

}  // namespace

Conversion write_picture(const Job& job) {
  PictureWriter writer(job.source, job.options);
  return stream(job, writer);
}

Conversion write_glyph_files(const Job& job) {
  if (!job.options.sink)
    throw Error(Code::invalid_argument, "a file for each glyph can only be written to a sink");
  GlyphFilesWriter writer(job.source, job.options);
  return stream(job, writer);
}

}  // namespace CONIFY_NAMESPACE
