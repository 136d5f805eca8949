(* Theorem 4. The similarity passes through ⟨i⟩, and so through the product. *)
From SkewMDS Require Import Prelude Mds.

Lemma invmx_eq (F : fieldType) m (A B : 'M[F]_m) : A *m B = 1%:M -> invmx A = B.
Proof.
by move=> AB; have [unit _] := mulmx1_unit AB; rewrite -[B](mulKmx unit) AB mulmx1.
Qed.

Lemma conjugate_quasi_power (F : fieldType) (θ δ : F -> F) m n (P Q M : 'M[F]_m) :
  P *m Q = 1%:M ->
  (forall i, angle_mx θ δ i (P *m M *m Q) = P *m angle_mx θ δ i M *m Q) ->
  quasi_power θ δ n (P *m M *m Q) = P *m quasi_power θ δ n M *m Q.
Proof. by move=> PQ passes; rewrite -conjugate_product //; apply: eq_product. Qed.

Section Diagonal.
Variables (F : fieldType) (θ : {rmorphism F -> F}) (δ : F -> F) (β : F).
Hypothesis inner : forall a, δ a = inner_derivation θ β a.

(* Proposition 4. *)
Lemma angle_scale c i a : θ c = c -> angle θ δ i (c * a) = c * angle θ δ i a.
Proof.
move=> fixed; rewrite mulr_sumr; apply: eq_bigr => k _.
rewrite mulrnAr !powerE rmorphM -!powerE iter_fixed //; congr (_ *+ _).
elim: (i - k)%N => //= l ->.
by rewrite !inner /inner_derivation rmorphM fixed -mulrBr mulrCA.
Qed.

Lemma diagonal_similarity m n (M : 'M[F]_m) (d : 'I_m -> F) :
  (forall i, d i != 0 /\ θ (d i) = d i) -> let D := diag_mx (\row_i d i) in
  quasi_MDS θ δ n (D *m M *m invmx D) <-> quasi_MDS θ δ n M.
Proof.
move=> good D; pose E := diag_mx (\row_i (d i)^-1).
have DE : D *m E = 1%:M.
  by apply/matrixP=> i j; rewrite mul_diag_mx !mxE mulrnAr divff ?(good i).1.
rewrite /quasi_MDS (invmx_eq DE) conjugate_quasi_power // => [|i].
  by apply: MDS_scale => i; rewrite mxE ?invr_eq0 (good i).1.
apply/matrixP=> r c; rewrite !mul_mx_diag !mul_diag_mx !mxE ![_ / _]mulrC.
by rewrite !angle_scale ?fmorphV ?(good _).2.
Qed.

End Diagonal.

Lemma permutation_similarity (F : fieldType) (θ δ : F -> F) m n (M : 'M[F]_m) (s : 'S_m) :
  let P := perm_mx s in quasi_MDS θ δ n (P *m M *m invmx P) <-> quasi_MDS θ δ n M.
Proof.
move=> P; pose Q : 'M[F]_m := perm_mx s^-1.
have PQ : P *m Q = 1%:M by rewrite -perm_mxM mulgV perm_mx1.
have reindex A : P *m A *m Q = mxsub s s A.
  by rewrite -row_permE -col_permE; apply/matrixP=> i j; rewrite !mxE.
rewrite /quasi_MDS (invmx_eq PQ) conjugate_quasi_power // => [|i]; rewrite !reindex.
  exact: MDS_reindex (permK s).
exact: map_mxsub.
Qed.

Lemma similarity : Theorem_4.
Proof.
move=> F θ δ β inner m n M; split=> [d|s]; last exact: permutation_similarity.
exact: (diagonal_similarity inner).
Qed.
