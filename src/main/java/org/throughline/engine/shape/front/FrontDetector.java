package org.throughline.engine.shape.front;

import java.util.List;
import org.throughline.engine.frame.SourceImage;
import org.throughline.engine.plan.Plan;
import org.throughline.engine.plan.ShapeDetector;
import org.throughline.engine.refine.ImageCurve;
import org.throughline.engine.trace.LineDetector;
import org.throughline.numeric.Workers;

/** The moving border of an object in a kymograph. */
public final class FrontDetector implements ShapeDetector {
    @Override
    public CoarseModel coarseModel() {
        return CoarseModel.LINES;
    }

    @Override
    public List<ImageCurve> find(SourceImage source, Plan plan, Workers workers, List<String> notes) {
        return new LineDetector(coarseModel()).find(source, plan, workers, notes);
    }
}
