
#include "ir/ir.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The shortest digits that read back to the same doubles.
void put_line(std::string& out, std::string_view keyword, std::initializer_list<double> numbers) {
  out += keyword;
  for (const double number : numbers) out += fmt::format(" {}", number + 0.0);
  out += '\n';
}

struct PutCurve {
  std::string& out;
  void operator()(const Line& l) const { put_line(out, "L", {l.b.x, l.b.y}); }
  void operator()(const Quad& q) const { put_line(out, "Q", {q.b.x, q.b.y, q.c.x, q.c.y}); }
  void operator()(const Conic& k) const {
    put_line(out, "K", {k.b.x, k.b.y, k.c.x, k.c.y, k.lambda});
  }
  void operator()(const Cubic& c) const {
    put_line(out, "C", {c.b.x, c.b.y, c.c.x, c.c.y, c.d.x, c.d.y});
  }
  void operator()(const WeightedCubic& c) const {
    put_line(out, "W", {c.b.x, c.b.y, c.c.x, c.c.y, c.d.x, c.d.y, c.weight_b, c.weight_c});
  }
  void operator()(const Arc& a) const {
    put_line(out, "A",
             {a.radii.x, a.radii.y, a.rotation, a.large ? 1.0 : 0.0, a.sweep ? 1.0 : 0.0, a.to.x,
              a.to.y});
  }
};

std::string escaped(std::string_view name) {
  std::string out;
  while (!name.empty()) {
    std::string_view rest = name;
    const auto code = take_utf8(rest);
    const bool plain = code && !is_control(*code) && !contains(" #%", name.substr(0, 1));
    const std::string_view character = name.substr(0, code ? name.size() - rest.size() : 1);
    for (const char c : character)
      out += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
    name.remove_prefix(character.size());
  }
  return out;
}

class IrWriter : public WriterOf<std::string> {
 public:
  explicit IrWriter(const Canvas& canvas) : header_(fmt::format("{} 1\n", ir_magic)) {
    const Box& view = canvas.view;
    if (size(view).x > 0 && size(view).y > 0)
      put_line(header_, "view", {view.min.x, view.min.y, view.max.x, view.max.y});
    if (canvas.em > 0) put_line(header_, "em", {canvas.em});
  }

  Outcome encode(Change& change, std::string& out) const override {
    const Outline& after = change.after;
    out = after.name.empty() ? "outline\n" : "outline " + escaped(after.name) + "\n";
    if (const auto& glyph = after.glyph)
      put_line(out, "glyph", {static_cast<double>(glyph->id), glyph->advance, glyph->italic_angle});
    if (const Affine& m = after.placement; m != Affine{})
      put_line(out, "transform", {m.a, m.b, m.c, m.d, m.e, m.f});
    for (const Contour& contour : after.contours) {
      put_line(out, "M", {contour.start.x, contour.start.y});
      for (const Segment& segment : contour.segments) {
        if (segment.continues) out += "continue\n";
        std::visit(PutCurve{out}, segment.curve);
      }
      if (contour.closed) out += "Z\n";
    }
    return outcome_of(after);
  }

  void write(std::size_t first, std::span<std::string> batch, const Sink& sink) override {
    if (first == 0) sink({}, header_);
    for (const std::string& outline : batch) sink({}, outline);
  }

 private:
  std::string header_;
};

}  // namespace

Conversion write_ir(const Job& job) {
  IrWriter writer(job.source.canvas);
  return stream(job, writer);
}

}  // namespace CONIFY_NAMESPACE
