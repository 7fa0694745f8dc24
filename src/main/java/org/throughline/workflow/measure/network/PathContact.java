package org.throughline.workflow.measure.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;
import org.throughline.geometry.SpatialHash;
import org.throughline.numeric.Samples;

/** A point where two paths intersect, or where one ends beside another. Both may be the same path. In pixels. */
final class PathContact {
    /** Paths this near to each other touch, and what reaches no further beyond a junction ends there. */
    static final double REACH = 3;

    private static final double SEGMENT_LENGTH = 2;
    /** Places of one path that lie nearer along it than this are neighbours, and make no loop. */
    private static final double SHORTEST_LOOP = 4 * REACH;

    /** Paths that touch for so many pixels beyond their fork have merged, and run on as one. */
    private static final double SHORTEST_BUNDLE = 12;

    final Point at;
    final boolean intersects;
    /** The place on the path that comes first in the list, or the earlier place on the same path. */
    final Place first;

    final Place second;

    private PathContact(Point at, boolean intersects, Place one, Place other) {
        this.at = at;
        this.intersects = intersects;
        boolean inOrder = Place.ORDER.compare(one, other) < 0;
        first = inOrder ? one : other;
        second = inOrder ? other : one;
    }

    /** All contacts, by their pair of paths and then along the first. */
    static List<PathContact> among(List<ArcPath> paths) {
        SpatialHash<Segment> index = new SpatialHash<>(REACH + SEGMENT_LENGTH);
        List<PathContact> contacts = new ArrayList<>();
        for (int number = 0; number < paths.size(); number++) {
            ArcPath path = paths.get(number);
            int count = (int) Math.ceil(path.length() / SEGMENT_LENGTH);
            for (int i = 0; i < count; i++) {
                Segment segment = new Segment(
                        new Place(number, path, path.length() * i / count),
                        new Place(number, path, path.length() * (i + 1) / count));
                Point middle = segment.from.point.towards(segment.to.point, 0.5);
                index.forEachNear(
                        middle, earlier -> segment.intersection(earlier).ifPresent(contacts::add));
                index.add(middle, segment);
            }
        }
        for (int number = 0; number < paths.size(); number++) {
            ArcPath path = paths.get(number);
            if (!path.isClosed()) {
                contacts.addAll(ofEnd(new Place(number, path, 0), index));
                contacts.addAll(ofEnd(new Place(number, path, path.length()), index));
            }
        }
        contacts.sort(Comparator.comparingInt((PathContact contact) -> contact.second.number)
                .thenComparing(contact -> contact.first, Place.ORDER));
        return contacts;
    }

    /** Whether the same two paths stay in touch from here to a later contact, as at a shallow crossing. */
    boolean lastsUntil(PathContact later) {
        if (first.number != later.first.number || second.number != later.second.number) {
            return false;
        }
        double one = first.offsetTo(later.first);
        double other = second.offsetTo(later.second);
        int steps = (int) Math.ceil(Math.max(Math.abs(one), Math.abs(other)) / SEGMENT_LENGTH);
        return IntStream.range(1, steps)
                .allMatch(i -> first.after(one * i / steps).distanceTo(second.after(other * i / steps)) <= REACH);
    }

    /** With the nearest point of each path that is in reach. */
    private static Collection<PathContact> ofEnd(Place end, SpatialHash<Segment> index) {
        Map<Integer, PathContact> nearest = new TreeMap<>();
        index.forEachNear(end.point, segment -> {
            Place foot = segment.nearestTo(end.point);
            if (foot.point.distanceTo(end.point) <= REACH && areApart(end, foot)) {
                nearest.merge(
                        foot.number,
                        new PathContact(foot.point, false, end, foot),
                        (known, next) -> next.at.distanceTo(end.point) < known.at.distanceTo(end.point) ? next : known);
            }
        });
        return nearest.values().stream()
                .map(contact -> contact.movedToFork(end))
                .flatMap(contact -> contact.map(Stream::of).orElseGet(Stream::empty))
                .collect(Collectors.toList());
    }

    /**
     * A path that ends after it has run along another joined it where the two converge. If both end together, the
     * first is taken to go on, and its end has no contact.
     */
    private Optional<PathContact> movedToFork(Place end) {
        Place foot = first == end ? second : first;
        int inwards = end.length > 0 ? -1 : 1;
        Point inner = end.after(inwards * REACH);
        int along = foot.after(REACH).distanceTo(inner) < foot.after(-REACH).distanceTo(inner) ? 1 : -1;
        List<Place> feet = new ArrayList<>(Collections.singletonList(foot));
        int touching = 0;
        for (int step = 1; step < end.path.length() && areApart(end.moved(inwards * step), foot); step++) {
            Point own = end.after(inwards * step);
            foot = foot.moved(along).nearerTo(own);
            feet.add(foot);
            double gap = foot.point.distanceTo(own);
            touching = gap <= REACH ? step : touching;
            if (gap > 2 * REACH) {
                // They close the last reach as fast as the one before it.
                int fork = touching - (step - touching);
                if (fork < SHORTEST_BUNDLE) {
                    break;
                }
                boolean goesOn =
                        end == first && feet.get(0).moved(-along * REACH).isEnd();
                Place joining = new Place(end.number, end.path, end.length + inwards * fork, -inwards);
                return goesOn
                        ? Optional.empty()
                        : Optional.of(new PathContact(feet.get(fork).point, false, joining, feet.get(fork)));
            }
        }
        return Optional.of(this);
    }

    private static boolean areApart(Place one, Place other) {
        return one.number != other.number || Math.abs(one.offsetTo(other)) > SHORTEST_LOOP;
    }

    /** A point of a path, some length from its start. */
    static final class Place {
        static final Comparator<Place> ORDER =
                Comparator.comparingInt((Place place) -> place.number).thenComparingDouble(place -> place.length);

        /** The path's index. */
        final int number;

        final ArcPath path;
        final double length;
        final Point point;

        /** 1 or -1 if the path has merged with another in that direction, and else 0. */
        final int merged;

        Place(int number, ArcPath path, double length) {
            this(number, path, length, 0);
        }

        private Place(int number, ArcPath path, double length, int merged) {
            this.merged = merged;
            this.number = number;
            this.path = path;
            this.length = length;
            point = path.at(length);
        }

        Point after(double offset) {
            return path.at(length + offset);
        }

        private Place moved(double offset) {
            return new Place(number, path, length + offset);
        }

        private boolean isEnd() {
            return !path.isClosed() && (length <= 0 || length >= path.length());
        }

        /** This place, or one half a pixel away if that is nearer to a point. */
        private Place nearerTo(Point other) {
            return Collections.min(
                    Arrays.asList(this, moved(-0.5), moved(0.5)),
                    Comparator.comparingDouble(place -> place.point.distanceTo(other)));
        }

        /** The length from here to another place of the path; round a ring, the shorter way. */
        double offsetTo(Place other) {
            return path.isClosed() ? Math.IEEEremainder(other.length - length, path.length()) : other.length - length;
        }
    }

    private static final class Segment {
        final Place from;
        final Place to;

        Segment(Place from, Place to) {
            this.from = from;
            this.to = to;
        }

        Place at(double share) {
            return new Place(from.number, from.path, from.length + share * (to.length - from.length));
        }

        Place nearestTo(Point point) {
            NearestPoint nearest = new NearestPoint(new ArcPath(Arrays.asList(from.point, to.point), false));
            nearest.to(point);
            return at(Samples.clamp(nearest.share(), 0, 1));
        }

        Optional<PathContact> intersection(Segment other) {
            double before = other.side(from.point);
            double after = other.side(to.point);
            double otherBefore = side(other.from.point);
            double otherAfter = side(other.to.point);
            if (before > 0 == after > 0 || otherBefore > 0 == otherAfter > 0 || !areApart(from, other.from)) {
                return Optional.empty();
            }
            Place own = at(before / (before - after));
            return Optional.of(
                    new PathContact(own.point, true, own, other.at(otherBefore / (otherBefore - otherAfter))));
        }

        /** The cross product, whose sign tells on which side of the segment's line a point lies. */
        private double side(Point point) {
            Point a = from.point;
            Point b = to.point;
            return (b.x() - a.x()) * (point.y() - a.y()) - (b.y() - a.y()) * (point.x() - a.x());
        }
    }
}
