#include "svg/flat/flat_source.hpp"

#include "outline/paint.hpp"
#include "regions/narrows.hpp"
#include "stream/format.hpp"
#include "support/format.hpp"
#include "svg/flat/compositing.hpp"
#include "svg/flat/scene_passes.hpp"
#include "svg/neighbours.hpp"
#include "svg/resolve/viewing.hpp"
#include "svg/rewriting.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

// The new document without its path data.
struct Markup {
  std::vector<std::string> pieces{""};  // before each outline's data, and after the last
  Showing showing{};
};

class FlatWriter : public WriterOf<std::string> {
 public:
  FlatWriter(const Markup& markup, bool shortest) : markup_(markup), shortest_(shortest) {}

 private:
  bool takes_parts() const override { return true; }
  bool needs_neighbours() const override { return true; }

  void survey(std::span<Change* const> changes) override {
    std::vector<Neighbour> neighbours;
    neighbours.reserve(changes.size());
    for (Change* change : changes) neighbours.push_back({{&change->after}, change});
    tie_neighbours(std::move(neighbours), markup_.showing, shortest_);
  }

  Outcome encode(Change change, std::string& data) const override {
    WrittenPath path = path_for(std::move(change), shortest_);
    data = std::move(path.data);
    return outcome_of(path);
  }

  void write(std::size_t first, std::span<std::string> batch, const Sink& sink) override {
    for (const std::string& data : batch) sink({}, markup_.pieces[first++] + data);
  }

  void finish(const Sink& sink, Conversion& /*result*/) override {
    sink({}, markup_.pieces.back());
  }

  const Markup& markup_;
  bool shortest_;
};

class FlatSource : public ElementSource {
 public:
  FlatSource(ElementSource outlines, Markup markup)
      : ElementSource(std::move(outlines)), markup_(std::move(markup)) {}

  std::optional<Conversion> rewrite(const Job& job) const override {
    if (job.format.output != OutputFormat::svg) return std::nullopt;
    FlatWriter writer(markup_, job.options.shortest);
    return stream(job, writer);
  }

 private:
  Markup markup_;
};

std::string attribute(std::string_view name, std::string_view value) {
  return value.empty() ? "" : fmt::format(" {}=\"{}\"", name, escape_xml(value));
}

std::string alpha_attribute(std::string_view name, double alpha) {
  return alpha == 1 ? "" : fmt::format(" {}=\"{:.4g}\"", name, alpha);
}

struct FlatDrawing {
  Drawing drawing;
  std::vector<ElementId> elements{};
  Markup markup{};
};

void add_layers(std::vector<FlatLayer> layers, double tolerance, Scene& scene, const Tree& tree,
                FlatDrawing& out) {
  std::vector<std::string>& pieces = out.markup.pieces;
  for (FlatLayer& layer : layers) {
    if (!layer.members.empty()) {
      pieces.back() += "<g" + alpha_attribute("opacity", layer.colour.alpha) + ">\n";
      add_layers(std::move(layer.members), tolerance, scene, tree, out);
      pieces.back() += "</g>\n";
      continue;
    }
    pieces.back() += "<path" + attribute("fill", layer.colour.opaque) +
                     alpha_attribute("fill-opacity", layer.colour.alpha) + " d=\"";
    pieces.emplace_back("\"/>\n");
    if (const auto flaw = layer.region.flaw)
      scene.warnings.push_back(
          said_of(tree, layer.element, Code::pass_warning, regions::describe_flaw(*flaw)));
    out.elements.push_back(layer.element);
    out.drawing.outlines.push_back({.name = "path",
                                    .contours = std::move(layer.region.contours),
                                    .tolerance = tolerance,
                                    .error = layer.region.error,
                                    .paint = glyph_paint});
  }
}

}  // namespace

std::unique_ptr<Source> flat_source(const Resolved& document, double tolerance,
                                    const PassPlan& plan, unsigned threads) {
  const Tree& tree = document.tree;
  Scene scene = read_scene(document);
  tolerance = tolerance_for_strokes(scene, tolerance);
  const double limit = run_passes(plan, threads, tree, tolerance, scene);

  FlatDrawing flat{{.view = scene.view, .millimetres = millimetres_per_unit(document)}};
  flat.markup.showing = {to_own_pixels(document), flat.drawing.view};
  std::string& head = flat.markup.pieces[0];
  head = "<svg" + attribute("xmlns", svg_namespace);
  for (const std::string_view name : {"width", "height", "viewBox", "preserveAspectRatio"})
    head += attribute(name, tree.value(0, name));
  head += attribute("color", scene.colour) + ">\n";
  add_layers(composite(scene, tree, limit), tolerance, scene, tree, flat);
  for (Outline& outline : flat.drawing.outlines)
    regions::add_nodes_at_narrows(outline.contours, tolerance, plan.last_fit());
  flat.markup.pieces.back() += "</svg>\n";
  auto source = std::make_unique<FlatSource>(
      ElementSource(std::move(flat.drawing), tree, std::move(flat.elements)),
      std::move(flat.markup));
  source->warnings = std::move(scene.warnings);
  return source;
}

}  // namespace CONIFY_NAMESPACE
