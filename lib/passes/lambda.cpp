#include "conify/passes.hpp"
#include "lambda/reshaping.hpp"

namespace CONIFY_NAMESPACE {
namespace {

Outline run_lambda(Outline outline, PassContext& context) {
  reshape(outline, lambda_change(context.options));
  return outline;
}

}  // namespace

Pass lambda_pass() {
  constexpr double largest = 1e9;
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
          .check = [](const PassOptions& options) {
            if (options.has("scale") == options.has("set"))
              throw Error(Code::invalid_argument,
                          "give either scale or set, as in lambda(scale=2)");
          }};
}

}  // namespace CONIFY_NAMESPACE
