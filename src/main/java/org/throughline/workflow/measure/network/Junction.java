package org.throughline.workflow.measure.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.geometry.Point;
import org.throughline.geometry.SpatialHash;
import org.throughline.workflow.measure.Geometry;
import org.throughline.workflow.measure.Scale;
import org.throughline.workflow.measure.ScaledPath;

/** A point from which filaments run off in three or more directions, its arms. */
public final class Junction {
    /** How the filaments meet. */
    public enum Kind {
        /** At least two pass through. */
        CROSSING,
        /** All end there, or all but one. */
        BRANCH_POINT
    }

    /** A direction is that of a chord of this many pixels, since a line is traced least well at the junction itself. */
    private static final double CHORD = 12;

    /** At a shallow angle the chords grow, up to this length to either side, until the arms have parted. */
    private static final double LONGEST_ARM = 60;

    private final Point position;
    /** Those that go through come first. */
    private final List<Passage> passages = new ArrayList<>();

    private final Scale scale;

    private Junction(List<PathContact> contacts, Scale scale) {
        this.scale = scale;
        boolean intersects = contacts.stream().anyMatch(contact -> contact.intersects);
        List<Point> points = contacts.stream()
                .filter(contact -> contact.intersects == intersects)
                .map(contact -> contact.at)
                .collect(Collectors.toList());
        position = new Point(
                points.stream().mapToDouble(Point::x).sum() / points.size(),
                points.stream().mapToDouble(Point::y).sum() / points.size());
        contacts.stream()
                .flatMap(contact -> Stream.of(contact.first, contact.second))
                .forEach(this::visit);
        passages.removeIf(passage -> passage.arms() == 0);
        passages.sort(Comparator.comparingInt((Passage passage) -> -passage.arms())
                .thenComparingInt(passage -> passage.first.number));
    }

    /** The junctions of paths that have one scale, from top to bottom. */
    public static List<Junction> among(List<ScaledPath> paths) {
        List<PathContact> contacts =
                PathContact.among(paths.stream().map(ScaledPath::inPixels).collect(Collectors.toList()));
        // Single-linkage clusters of the contacts, by union-find.
        int[] parents = IntStream.range(0, contacts.size()).toArray();
        SpatialHash<Integer> index = new SpatialHash<>(PathContact.REACH);
        for (int i = 0; i < parents.length; i++) {
            int own = i;
            PathContact contact = contacts.get(own);
            index.forEachNear(contact.at, other -> {
                if (contacts.get(other).at.distanceTo(contact.at) <= PathContact.REACH) {
                    parents[root(parents, other)] = own;
                }
            });
            if (own > 0 && contacts.get(own - 1).lastsUntil(contact)) {
                parents[root(parents, own - 1)] = own;
            }
            index.add(contact.at, own);
        }
        Map<Integer, List<PathContact>> clusters = new TreeMap<>();
        for (int i = 0; i < parents.length; i++) {
            clusters.computeIfAbsent(root(parents, i), first -> new ArrayList<>())
                    .add(contacts.get(i));
        }
        return clusters.values().stream()
                .map(cluster -> new Junction(cluster, paths.get(0).scale()))
                .filter(junction -> junction.arms() >= 3)
                .sorted(Comparator.comparingDouble(junction -> junction.position.y()))
                .collect(Collectors.toList());
    }

    /** How the filaments meet. */
    public Kind kind() {
        return passages.get(1).arms() == 2 ? Kind.CROSSING : Kind.BRANCH_POINT;
    }

    /** In pixels. */
    public Point position() {
        return position;
    }

    /** How many arms there are. */
    public int arms() {
        return passages.stream().mapToInt(passage -> passage.arms()).sum();
    }

    /** The indices of the paths that meet, those that go through first. One that meets itself is there twice. */
    public IntStream paths() {
        return passages.stream().mapToInt(passage -> passage.first.number);
    }

    /** The smallest angle between arms of different passages, in degrees: at most 90 unless all paths end here. */
    public double angle() {
        double arm = CHORD / 2;
        while (arm < LONGEST_ARM && arm * angle(arm) < 2 * PathContact.REACH) {
            arm++;
        }
        return Math.toDegrees(angle(arm));
    }

    private double angle(double arm) {
        double least = Math.PI;
        for (int i = 0; i < passages.size(); i++) {
            for (Passage other : passages.subList(0, i)) {
                for (double own : passages.get(i).directions(arm)) {
                    for (double theirs : other.directions(arm)) {
                        least = Math.min(least, Math.abs(Math.IEEEremainder(own - theirs, 2 * Math.PI)));
                    }
                }
            }
        }
        return least;
    }

    private void visit(PathContact.Place place) {
        for (Passage passage : passages) {
            if (passage.takes(place)) {
                return;
            }
        }
        passages.add(new Passage(place));
    }

    private static int root(int[] parents, int member) {
        int root = member;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    /** The stretch of a path that lies in the junction. */
    private final class Passage {
        final PathContact.Place first;
        // Its ends, as lengths from the first place.
        private double from;
        private double to;
        private int merged;

        Passage(PathContact.Place first) {
            this.first = first;
            merged = first.merged;
        }

        /** Grows to a place that the path reaches without leaving the junction for a loop. */
        boolean takes(PathContact.Place place) {
            double offset = first.offsetTo(place);
            if (place.number != first.number
                    || Math.abs(offset) > 2 * (first.point.distanceTo(place.point) + PathContact.REACH)) {
                return false;
            }
            from = Math.min(from, offset);
            to = Math.max(to, offset);
            merged = merged == 0 ? place.merged : merged;
            return true;
        }

        int arms() {
            return directions(CHORD).size();
        }

        /** The directions in which the path leaves, in radians, for arms of at least some length. */
        List<Double> directions(double arm) {
            boolean back = first.path.isClosed() || merged >= 0 && first.length + from > PathContact.REACH;
            boolean on =
                    first.path.isClosed() || merged <= 0 && first.path.length() - first.length - to > PathContact.REACH;
            if (back && on) {
                double tangent = direction((from + to) / 2 - arm, (from + to) / 2 + arm);
                return Arrays.asList(tangent, tangent + Math.PI);
            }
            double near = Math.max(0, arm - CHORD) / 2;
            double far = near + Math.max(CHORD, arm);
            return back || on
                    ? Collections.singletonList(
                            on ? direction(to + near, to + far) : direction(from - near, from - far))
                    : Collections.emptyList();
        }

        private double direction(double start, double end) {
            return Geometry.direction(scale, first.after(start), first.after(end));
        }
    }
}
