package brink.figure.render.internal.raster;

import brink.figure.render.internal.drawing.LayerColours;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.awt.image.SinglePixelPackedSampleModel;
import java.awt.image.WritableRaster;
import java.util.Arrays;

/** Direct access to an opaque image, which may be part of a larger one. */
public record PixelAccess(int[] data, int offset, int stride, int width, int height) {
    public static PixelAccess of(BufferedImage image) {
        int type = image.getType();
        if (type != BufferedImage.TYPE_INT_ARGB_PRE
                && type != BufferedImage.TYPE_INT_ARGB
                && type != BufferedImage.TYPE_INT_RGB) {
            throw new IllegalArgumentException("Figures need an image of packed RGB integers, not of type " + type);
        }
        WritableRaster raster = image.getRaster();
        DataBufferInt buffer = (DataBufferInt) raster.getDataBuffer();
        int stride = ((SinglePixelPackedSampleModel) raster.getSampleModel()).getScanlineStride();
        int offset =
                buffer.getOffset() - raster.getSampleModelTranslateY() * stride - raster.getSampleModelTranslateX();
        return new PixelAccess(buffer.getData(), offset, stride, image.getWidth(), image.getHeight());
    }

    Rectangle visible(Rectangle area) {
        return area.intersection(new Rectangle(width, height));
    }

    int index(int x, int y) {
        return offset + y * stride + x;
    }

    /** Copies the rows into an array, which is replaced if it is of another size. */
    public int[] copyInto(int[] spare) {
        int[] copy = spare.length == width * height ? spare : new int[width * height];
        for (int y = 0; y < height; y++) {
            System.arraycopy(data, index(0, y), copy, y * width, width);
        }
        return copy;
    }

    public void copyFrom(int[] copy) {
        for (int y = 0; y < height; y++) {
            System.arraycopy(copy, y * width, data, index(0, y), width);
        }
    }

    public void fill(Rectangle wanted, int argb) {
        Rectangle area = visible(wanted);
        for (int y = area.y; y < area.y + area.height && area.width > 0; y++) {
            int start = index(area.x, y);
            if (argb >>> 24 == 255) {
                Arrays.fill(data, start, start + area.width, argb);
            } else {
                for (int i = start; i < start + area.width; i++) {
                    data[i] = LayerColours.over(argb, data[i]);
                }
            }
        }
    }

    /** Lays a colour over the part of a pixel that it covers, from 0 to 255. */
    void tint(int index, int argb, int cover) {
        int alpha = ((argb >>> 24) * cover + 127) / 255;
        data[index] = LayerColours.over((alpha << 24) | (argb & 0xffffff), data[index]);
    }

    /** Lays a row of colours over the image. */
    void blend(int x, int y, int[] row) {
        int start = index(x, y);
        for (int i = 0; i < row.length; i++) {
            int argb = row[i];
            data[start + i] = argb >>> 24 == 255 ? argb : LayerColours.over(argb, data[start + i]);
        }
    }
}
