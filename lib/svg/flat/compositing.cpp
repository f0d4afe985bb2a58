#include "svg/flat/compositing.hpp"

#include "geometry/box_tree.hpp"
#include "outline/contours.hpp"
#include "outline/joints.hpp"
#include "regions/cropping.hpp"
#include "regions/strokes.hpp"
#include "support/ranges.hpp"
#include "svg/shape_kinds.hpp"

namespace CONIFY_NAMESPACE {
namespace {

using FlatLayers = std::vector<FlatLayer>;
using regions::Blend;
using regions::Operand;
using regions::Region;

// The share of what is left of the limit that a step takes, if others may follow. With more, nested
// masks would have too little. With less, every union would be slower.
constexpr double inner_share = 0.35;

// A mask with more segments is cropped to each layer that it cuts, or all would pay for all of it.
constexpr std::size_t small_mask = 64;

Box box_of(const FlatLayer& layer) {
  Box box = bounds(layer.region.contours);
  for (const Operand& part : layer.parts) box = unite(box, bounds(part.region.contours));
  for (const FlatLayer& member : layer.members) box = unite(box, box_of(member));
  return box;
}

// Its box if the region is an upright rectangle; else an empty one.
Box as_rectangle(const Region& region) {
  const Box box = bounds(region.contours);
  constexpr double noise = 1e-12;
  return total_area(region.contours) >= (1 - noise) * size(box).x * size(box).y ? box : Box();
}

bool is_framed(const FlatLayer& layer, const Box& frame) {
  return layer.members.empty() && unite(frame, box_of(layer)) == frame;
}

class Compositor {
 public:
  Compositor(const Scene& scene, const Tree& tree, double limit)
      : scene_(scene), tree_(tree), limit_(limit) {}

  FlatLayers run() const { return runs_of(layers_of(scene_.root), 1); }

 private:
  // An error then names the element.
  template <class Work>
  auto naming(ElementId id, Work work) const -> decltype(work()) {
    try {
      return work();
    } catch (const Error& error) {
      throw Error(diagnostic_at(tree_, id, error.diagnostic().code, error.diagnostic().message));
    }
  }

  Region combined(ElementId id, std::vector<Operand> parts, Blend blend, double share) const {
    const double error = error_of(parts);
    return naming(id, [&] {
      return regions::combined(std::move(parts), std::lerp(error, limit_, share), blend);
    });
  }

  FlatLayer layer_of_shape(const SceneNode& node) const {
    const SceneShape& shape = scene_.shapes[node.shape.value()];
    const Outline& outline = shape.outline;
    const double scale = magnification(outline.placement);
    const double limit = inner_share * (limit_ / scale - outline.error);
    const bool is_stroke = outline.shown.part == PaintPart::stroke && outline.paint.stroked == true;
    const auto place = [&](Region& region) {
      region.error = scale * (region.error + outline.error);
      transform(outline.placement, region.contours);
      if (region.flaw) region.flaw = outline.placement * *region.flaw;
      if (determinant(outline.placement) < 0) turn_round(region.contours);
    };
    return naming(node.element, [&] {
      FlatLayer layer{node.element, node.ink};
      if (is_stroke) {
        layer.parts = regions::swept_stroke(outline.contours, outline.paint.stroke, limit);
        for (Operand& part : layer.parts) place(part.region);
      } else {
        layer.region =
            regions::fill_region(outline.contours, outline.paint.fill_rule.value(), limit);
        place(layer.region);
      }
      return layer;
    });
  }

  FlatLayers layers_of(const SceneNode& node) const {
    FlatLayers layers;
    if (node.shape) {
      layers.push_back(layer_of_shape(node));
    } else if (node.frame) {
      layers.push_back({node.element, node.ink, {{*node.frame}}});
      if (area(*node.frame) == 0) return {};
      if (area(*node.frame) < 0) turn_round(layers[0].region.contours);
    } else if (node.ink.colour.alpha > 0) {
      for (const SceneNode& member : node.members)
        for (FlatLayer& layer : layers_of(member)) layers.push_back(std::move(layer));
      for (const SceneNode& mask : node.masks) {
        const Region white = white_of(mask);
        layers = masked(std::move(layers), white, as_rectangle(white));
      }
      if (node.ink.colour.alpha < 1) layers = faded(node, runs_of(std::move(layers), inner_share));
    }
    std::erase_if(layers, is_blank);
    return layers;
  }

  static bool is_blank(const FlatLayer& layer) {
    return layer.region.contours.empty() && layer.parts.empty() && layer.members.empty();
  }

  Region white_of(const SceneNode& mask) const {
    std::vector<Operand> overlays;
    for (FlatLayer& layer : runs_of(layers_of(mask), inner_share)) {
      const bool is_white = layer.ink.is_plain(white_rgb);
      if (!is_white && !layer.ink.is_plain(black_rgb))
        cannot_flatten(tree_, layer.element,
                       "it is part of the " + subject_of(tree_, mask.element) +
                           ", and is neither plain black nor white");
      overlays.push_back({std::move(layer.region), is_white});
    }
    const double error = error_of(overlays);
    return naming(mask.element, [&] {
      return regions::stacked(std::move(overlays), std::lerp(error, limit_, inner_share));
    });
  }

  // What lies in the frame stays whole.
  FlatLayers masked(FlatLayers layers, const Region& white, const Box& frame) const {
    if (ranges::all_of(layers, [&](const FlatLayer& layer) { return is_framed(layer, frame); }))
      return layers;
    layers = runs_of(std::move(layers), inner_share);
    const BoxTree places(boxes_of(layers, box_of));
    if (!layers.empty()) mask_below(places, 0, layers, white, frame);
    std::erase_if(layers, is_blank);
    return layers;
  }

  // The mask gets smaller on its way down the tree.
  void mask_below(const BoxTree& places, std::size_t node, FlatLayers& layers, const Region& white,
                  const Box& frame) const {
    const BoxTree::Node& own = places.nodes()[node];
    std::optional<Region> smaller;
    if (count_segments(white.contours) > small_mask) {
      const Point margin{4 * limit_, 4 * limit_};  // keeps the lines of the crop out of reach
      smaller =
          Region{regions::cropped(white.contours, {own.box.min - margin, own.box.max + margin}),
                 white.error};
    }
    const Region& mask = smaller ? *smaller : white;
    if (!own.is_leaf()) {
      mask_below(places, node + 1, layers, mask, frame);
      return mask_below(places, places.after(node + 1), layers, mask, frame);
    }
    FlatLayer& layer = layers[places.items()[own.first]];
    if (!layer.members.empty()) {
      layer.members = masked(std::move(layer.members), mask, frame);
    } else if (!is_framed(layer, frame)) {
      layer.region =
          combined(layer.element, {{std::move(layer.region)}, {mask}}, Blend::several, inner_share);
    }
  }

  // Of united layers: whether no two paint the same place, but for slivers.
  bool are_disjoint(std::span<const FlatLayer> layers) const {
    std::vector<Operand> parts;
    for (const FlatLayer& layer : layers) {
      if (!layer.members.empty()) return false;
      parts.push_back({layer.region});
    }
    return parts.size() < 2 ||
           combined(layers[0].element, std::move(parts), Blend::several, 1).contours.empty();
  }

  FlatLayers faded(const SceneNode& node, FlatLayers layers) const {
    if (!are_disjoint(layers))
      return {{.element = node.element, .ink = node.ink, .members = std::move(layers)}};
    for (FlatLayer& layer : layers) layer.ink.colour.alpha *= node.ink.colour.alpha;
    return layers;
  }

  // It was united at a share of the limit, so gaps too thin for the whole of it may be left.
  FlatLayer without_hairlines(FlatLayer layer) const {
    const double error = layer.region.error;
    layer.region = naming(layer.element, [&] {
      return regions::without_overlaps(layer.region.contours, FillRule::nonzero, limit_ - error)
          .value_or(Region{layer.region.contours, 0, layer.region.flaw});
    });
    layer.region.error += error;
    return layer;
  }

  FlatLayer united(std::span<FlatLayer> run, double share) const {
    if (run.size() == 1 && run[0].parts.empty())
      return share < 1 ? std::move(run[0]) : without_hairlines(std::move(run[0]));
    std::vector<Operand> parts;
    Ink ink = run[0].ink;
    for (FlatLayer& layer : run) {
      if (layer.parts.empty()) parts.push_back({std::move(layer.region)});
      for (Operand& part : std::exchange(layer.parts, {})) parts.push_back(std::move(part));
      ink.is_unset = ink.is_unset && layer.ink.is_unset;
    }
    return {run[0].element, ink, combined(run[0].element, std::move(parts), Blend::top, share)};
  }

  // Translucent layers are darker where they overlap, so those stay apart.
  FlatLayers runs_of(FlatLayers layers, double share) const {
    FlatLayers runs;
    for (std::size_t first = 0; first < layers.size();) {
      const Run found = run_from(first, layers.size(), [&](std::size_t a, std::size_t b) {
        return layers[a].ink.is_like(layers[b].ink) && layers[a].members.empty() &&
               layers[b].members.empty();
      });
      const std::span<FlatLayer> run = std::span(layers).subspan(first, found.size());
      first = found.last;
      const bool is_translucent = run[0].ink.colour.alpha < 1 && run.size() > 1;
      if (is_translucent)
        for (FlatLayer& layer : run) layer = united({&layer, 1}, inner_share);
      if (is_translucent && !are_disjoint(run)) {
        std::move(run.begin(), run.end(), std::back_inserter(runs));
      } else {
        runs.push_back(united(run, share));
      }
    }
    std::erase_if(runs, is_blank);
    return runs;
  }

  const Scene& scene_;
  const Tree& tree_;
  double limit_;
};

}  // namespace

std::vector<FlatLayer> composite(const Scene& scene, const Tree& tree, double limit) {
  return Compositor(scene, tree, limit).run();
}

}  // namespace CONIFY_NAMESPACE
