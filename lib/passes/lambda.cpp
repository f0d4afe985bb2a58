#include "lambda/masters/aligned_reshaping.hpp"
#include "lambda/reshaping.hpp"
#include "pipeline/traits.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Outline run_lambda(Outline outline, PassContext& context) {
  reshape(outline, lambda_change(context.options));
  return outline;
}

void run_on_masters(std::span<Outline> masters, std::span<PassContext> contexts) {
  std::vector<OutlinePlan> plans;
  plans.reserve(masters.size());
  for (const Outline& master : masters)
    plans.push_back(plan_master(master, lambda_change(contexts[0].options)));
  reshape_masters(masters, plans);
}

}  // namespace

Pass lambda_pass() {
  constexpr double largest = 1e9;
  static constexpr PassTraits traits{
      .run_masters = run_on_masters, .ignores_place = true, .lambda_change = lambda_change};
  return {.name = "lambda",
          .help = "Make bowls squarer or flatter through the conic weight. Give scale or set.",
          .options = {{.name = "scale",
                       .help = "multiply lambda: above 1 squarer, below 1 flatter, 0 straight",
                       .min = 0,
                       .max = largest},
                      {.name = "set",
                       .help = "give every bowl this lambda; a quarter circle has 0.7071",
                       .min = 0,
                       .max = largest},
                      {.name = "span",
                       .help = "reshape whole bowls, or each segment on its own",
                       .type = OptionSpec::Type::choice,
                       .default_value = "bowl",
                       .choices = {"bowl", "segment"}},
                      {.name = "angle",
                       .help = "degrees by which to turn the axes at whose extremes bowls are cut",
                       .default_value = "0"},
                      {.name = "keep-strokes",
                       .help = "ease lambda on the bowls that would pinch a stroke or close a gap",
                       .type = OptionSpec::Type::choice,
                       .default_value = "false",
                       .choices = {"true", "false"}}},
          .run = run_lambda,
          .check =
              [](const PassOptions& options) {
                if (options.has("scale") == options.has("set"))
                  throw Error(Code::invalid_argument,
                              "give either scale or set, as in lambda(scale=2)");
              },
          .traits = &traits};
}

}  // namespace CONIFY_NAMESPACE
