import {
  BufferTarget,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  type VideoCodec,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from "mediabunny";
import { colorSpace, type Matrix, toI420 } from "./i420";
import type { Report } from "./job";

export type Container = "mp4" | "webm";

/** The codecs of each container, the most widely played first. */
const CODECS: Record<Container, VideoCodec[]> = {
  mp4: ["avc", "hevc", "vp9", "av1"],
  webm: ["vp9", "vp8", "av1"],
};

/** Filaments are the hardest thing to compress: this is about twice what a film gets. */
const BITS_PER_PIXEL = 0.25;
const LEAST_BITS_PER_SECOND = 1e6;
const MOST_BITS_PER_SECOND = 50e6;

export interface VideoOptions {
  container: Container;
  framesPerSecond: number;
}

/** Encodes the frames in `reports`. Their times come from their number, never from a clock. */
export async function encodeVideo(
  reports: AsyncIterable<Report>,
  { container, framesPerSecond }: VideoOptions,
): Promise<Blob> {
  const output = new Output({
    format: container === "mp4" ? new Mp4OutputFormat() : new WebMOutputFormat(),
    target: new BufferTarget(),
  });
  let track: { source: VideoSampleSource; matrix: Matrix } | undefined;
  let frames = 0;
  try {
    for await (const { pieces, width, height } of reports) {
      for (const pixels of pieces) {
        if (!track) {
          track = await trackFor(container, width, height, framesPerSecond);
          output.addVideoTrack(track.source, { frameRate: framesPerSecond });
          await output.start();
        }
        const sample = new VideoSample(toI420(pixels, width, height, track.matrix), {
          format: "I420",
          // Chromium labels a VP9 stream's matrix by the frame's primaries.
          colorSpace: { ...colorSpace(track.matrix), primaries: track.matrix },
          codedWidth: width,
          codedHeight: height,
          timestamp: frames++ / framesPerSecond,
          duration: 1 / framesPerSecond,
        });
        await track.source.add(sample).finally(() => sample.close());
      }
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return new Blob([output.target.buffer ?? ""], { type: `video/${container}` });
}

async function trackFor(container: Container, width: number, height: number, rate: number) {
  const wanted = width * height * rate * BITS_PER_PIXEL;
  const bitrate = Math.round(
    Math.min(Math.max(wanted, LEAST_BITS_PER_SECOND), MOST_BITS_PER_SECOND),
  );
  const quality = new Quality({ bitrate });
  const codec = await getFirstEncodableVideoCodec(CODECS[container], { width, height, quality });
  if (!codec) {
    throw new Error(
      `this browser cannot encode ${container.toUpperCase()} at ${width} × ${height}. Try another size or file type, or a GIF`,
    );
  }
  // VP8 has only BT.601, and players assume it for the VP9 that Firefox leaves unlabelled.
  const matrix: Matrix = codec === "vp8" || codec === "vp9" ? "smpte170m" : "bt709";
  const source = new VideoSampleSource({
    codec,
    quality,
    // Firefox reports BT.709 whatever it was given, and the container would repeat that.
    onEncodedPacket(_, meta) {
      if (meta?.decoderConfig && matrix !== "bt709")
        meta.decoderConfig.colorSpace = colorSpace(matrix);
    },
  });
  return { source, matrix };
}
