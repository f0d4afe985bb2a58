#include "svg/flat/flat_source.hpp"

#include "outline/paint.hpp"
#include "outline/tolerance.hpp"
#include "regions/narrows.hpp"
#include "stream/format.hpp"
#include "svg/flat/compositing.hpp"
#include "svg/flat/markup.hpp"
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
  std::vector<ElementId> scopes{};      // by outline: its symbol, or the root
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
    for (Change* change : changes)
      neighbours.push_back({{&change->after}, change, markup_.scopes[change->index]});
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
      pieces.back() += group_tag(layer.ink.colour.alpha);
      add_layers(std::move(layer.members), tolerance, scene, tree, out);
      pieces.back() += "</g>\n";
      continue;
    }
    pieces.back() += path_start(layer.ink);
    pieces.emplace_back("\"/>\n");
    if (const auto flaw = layer.region.flaw)
      scene.warnings.push_back(
          said_of(tree, layer.element, Code::pass_warning, regions::describe_flaw(*flaw)));
    out.elements.push_back(layer.element);
    out.markup.scopes.push_back(scene.root.element);
    out.drawing.outlines.push_back({.name = "path",
                                    .contours = std::move(layer.region.contours),
                                    .tolerance = tolerance,
                                    .error = layer.region.error,
                                    .paint = glyph_paint});
  }
}

}  // namespace

std::unique_ptr<Source> flat_source(const Resolved& document, const FlatTolerance& tolerance,
                                    const PassPlan& plan, unsigned threads) {
  const Tree& tree = document.tree;
  KeptScenes kept = read_kept_scenes(document);
  FlatDrawing flat{{.view = kept.picture.view, .millimetres = millimetres_per_unit(document)}};
  flat.markup.showing = {to_own_pixels(document), flat.drawing.view, has_crisp_edges(tree)};
  std::vector<std::string>& pieces = flat.markup.pieces;
  std::vector<Diagnostic> warnings;
  const auto add_scene = [&](Scene& scene, double asked) {
    const double own = tolerance_for_strokes(scene, asked);
    const double limit = run_passes(plan, threads, tree, own, scene);
    add_layers(composite(scene, tree, limit), own, scene, tree, flat);
    warnings.insert(warnings.end(), scene.warnings.begin(), scene.warnings.end());
  };
  pieces[0] = root_tag(document, kept);
  add_scene(kept.picture, tolerance.in_root);
  for (Scene& symbol : kept.symbols) {
    pieces.back() += symbol_start(document, symbol.root.element);
    add_scene(symbol, is_empty(symbol.view) ? tolerance.in_root
                                            : resolve(tolerance.given, default_drawing_percent,
                                                      longer_side(symbol.view)));
    pieces.back() += "</symbol>\n";
  }
  pieces.back() += "</svg>\n";
  for (Outline& outline : flat.drawing.outlines)
    regions::add_nodes_at_narrows(outline.contours, outline.tolerance, plan.last_fit());
  auto source = std::make_unique<FlatSource>(
      ElementSource(std::move(flat.drawing), tree, std::move(flat.elements)),
      std::move(flat.markup));
  source->warnings = std::move(warnings);
  return source;
}

}  // namespace CONIFY_NAMESPACE
