package org.throughline.workflow.measure.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.throughline.geometry.ArcPath;
import org.throughline.geometry.NearestPoint;
import org.throughline.geometry.Point;
import org.throughline.numeric.Samples;

/** A point where two paths intersect, or where one ends beside another. Both may be the same path. In pixels. */
final class PathContact {
    /** Paths this near to each other touch, and what reaches no further beyond a junction ends there. */
    static final double REACH = 3;

    private static final double SEGMENT_LENGTH = 2;
    /** Places of one path that lie nearer along it than this are neighbours, and make no loop. */
    private static final double SHORTEST_LOOP = 4 * REACH;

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
        return nearest.values();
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

        Place(int number, ArcPath path, double length) {
            this.number = number;
            this.path = path;
            this.length = length;
            point = path.at(length);
        }

        Point after(double offset) {
            return path.at(length + offset);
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
