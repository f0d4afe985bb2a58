// The graph of nodes and edges that the seams are found in.
#include "seams/mesh.hpp"
#include "support/helpers.hpp"

namespace conify::test {
namespace {

using testing::UnorderedElementsAre;

class MeshOf {
 public:
  MeshOf(std::initializer_list<std::string> paths) {
    outlines_.reserve(paths.size());
    std::vector<seams::MeshShape> shapes;
    for (const std::string& data : paths)
      shapes.push_back(
          {&outlines_.emplace_back(Outline{.contours = parse_path(data), .tolerance = 0.1})});
    mesh_ = std::make_unique<seams::Mesh>(shapes, seams::Fit::keeps_nodes);
  }

  const seams::WalkStep& step(std::size_t shape, std::size_t segment) const {
    return mesh_->step(mesh_->walks().at(shape), segment);
  }

  std::vector<Point> junctions() const {
    std::vector<Point> found;
    for (seams::Id id = 0; id < mesh_->nodes().size(); ++id)
      if (mesh_->nodes()[id].is_junction) found.push_back(mesh_->position(id));
    return found;
  }

 private:
  std::vector<Outline> outlines_;
  std::unique_ptr<seams::Mesh> mesh_;
};

TEST(Mesh, ASharedBorderHasJunctionsOnlyAtItsEnds) {
  const MeshOf mesh{"M0 0H10Q14 2 10 5L10 10H0Z", "M20 0V10H10L10 5Q14 2 10 0Z"};
  EXPECT_THAT(mesh.junctions(), UnorderedElementsAre(Point{10, 0}, Point{10, 10}));
  EXPECT_EQ(mesh.step(1, 3).edge, mesh.step(0, 1).edge);
  EXPECT_TRUE(mesh.step(1, 3).is_reversed);
  EXPECT_TRUE(mesh.step(0, 2).is_shared);
  EXPECT_FALSE(mesh.step(0, 0).is_shared);
}

TEST(Mesh, CurvesWithTheSameEndsAreOneEdgeOnlyIfTheyCoincide) {
  // The third passes through the same middle.
  const MeshOf mesh{"M0 0C0 4 9 4 9 0", "M0 0C0 4 9 4 9 0", "M0 0C2 8 7 0 9 0", "M0 0C0 5 9 5 9 0"};
  EXPECT_EQ(mesh.step(1, 0).edge, mesh.step(0, 0).edge);
  EXPECT_FALSE(mesh.step(1, 0).is_reversed);
  EXPECT_FALSE(mesh.step(2, 0).is_shared);
  EXPECT_FALSE(mesh.step(3, 0).is_shared);
}

TEST(Mesh, PointsAreOneNodeOnlyFarBelowTheTolerance) {
  const MeshOf mesh{"M0 0L5 5", "M5.00001 5L9 0", "M0.05 0L0 9"};
  EXPECT_THAT(mesh.junctions(), UnorderedElementsAre(Point{5, 5}));
  EXPECT_NE(mesh.step(2, 0).node, mesh.step(0, 0).node);
}

TEST(Mesh, ARingThatIsSharedAllRoundGetsOneJunction) {
  EXPECT_EQ((MeshOf{"M0 0H9V9H0Z", "M0 0V9H9V0Z"}).junctions().size(), 1U);
  EXPECT_THAT((MeshOf{"M0 0H9V9H0Z"}).junctions(), IsEmpty());
}

}  // namespace
}  // namespace conify::test
